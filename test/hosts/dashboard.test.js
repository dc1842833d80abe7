import {execFileSync} from 'node:child_process'
import {mkdirSync, writeFileSync} from 'node:fs'
import {createRequire} from 'node:module'
import {join} from 'node:path'
import {afterAll, beforeAll, describe, expect, test} from 'vitest'
import {browse} from './support/browser.js'
import {createFolder, root} from './support/example.js'
import {findViolations, measureOverflow, styleOf} from './support/page.js'

const texts = [
  'end',
  'Say "hi" [a] (b) {c} |d| --> e; f & g',
  '<b>bold</b> <img src=x> &amp; #quot; #35;',
  '`code` **stars** _x_ ~~y~~ \\n \\',
  '%%{init: {"theme": "dark"}}%% and %% more',
  'direction TB',
  'style t1 fill:#f00; classDef x:#1;',
  'fa:fa-car $$x^2$$',
  '1. first',
  '2) second',
  '- dash',
  '# hash',
  'www.example.com https://example.com a@example.com',
  'ﬂ°°35¶ß 日本語 🎉 שלום'
]
const cleanups = []
let open
let folder

const run = (...args) =>
  execFileSync(join(root, 'node_modules/.bin/checklist'), [...args, '-q', '--today', '2027-03-10'], {
    cwd: folder,
    encoding: 'utf8'
  })

beforeAll(async () => {
  folder = await createFolder(cleanups)
  const write = (name, lines) => writeFileSync(join(folder, name), lines.join('\n'))
  for (const name of ['in', 'in/many', 'odd']) mkdirSync(join(folder, name))
  write('in/plan.md', [
    '# Plan',
    '- [x] Scope [id:scope] [a:ana]',
    `- [/] ${'Unbroken'.repeat(12)} [id:late] [dd:2027-03-01T10:00+02:00] [a:${'long'.repeat(15)}] [after:scope] [pri:1]`,
    '- [-] Dropped [id:dropped]',
    '- ?[ ] שלום עולם [after:late, dropped] [dd:2027-03-12] [pri:2]',
    '',
    '-[ ] Unread',
    '## More',
    ...Array.from(
      {length: 14},
      (_, index) => `- [ ] Step ${index} [after:late] [dd:2027-04-${10 + index}] [a:p${index}]`
    )
  ])
  for (let index = 0; index < 12; index++)
    write(`in/many/${'name'.repeat(12)}${index}.md`, [`- [${index % 2 ? 'x' : ' '}] a`])
  write('in/prose.md', ['No tasks'])
  const escaped = texts.map((text) => text.replace(/[!-/:-@[-`{-~]/g, '\\$&'))
  write('odd/a "b" [c].md', ['- [x] start [id:start]'])
  write(
    'odd/end.md',
    escaped.map((text) => `- [ ] ${text} [after:start]`)
  )
  run('html', 'in', '--out', '.')
  run('dashboard', 'in/plan.md', '--out', 'small.html')
  open = await browse(folder, cleanups)
})

afterAll(async () => {
  for (const cleanup of cleanups.toReversed()) await cleanup()
})

describe.each(['/small.html', '/index.html'])('%s', (path) => {
  async function unfolded(options) {
    const page = await open(path, {ready: '.checklist-total', ...options})
    for (const summary of await page.locator('summary').all()) await summary.click()
    return page
  }

  test.each(['light', 'dark'])('has no accessibility violation in %s', async (colorScheme) => {
    expect(await findViolations(await unfolded({colorScheme}))).toEqual([])
  })

  test('fits in 360 pixels, with no violation', async () => {
    const page = await unfolded({viewport: {width: 360, height: 740}})
    expect([await measureOverflow(page), await findViolations(page)]).toEqual([0, []])
  })
})

test('asks for nothing but itself', async () => {
  const page = await open('/small.html', {ready: '.checklist-total'})
  const names = await page.evaluate(() => performance.getEntriesByType('resource').map(({name}) => name))
  expect([names.filter((name) => !name.endsWith('favicon.ico')), await page.locator('script').count()]).toEqual([[], 0])
})

test('prints dark on light from a dark screen, with its bars, its short folds and its whole graph', async () => {
  const page = await open('/small.html', {
    ready: '.checklist-total',
    colorScheme: 'dark',
    viewport: {width: 700, height: 900}
  })
  const folded = page.locator('#blocked details tbody tr').first()
  const isShown = () => folded.evaluate((row) => row.checkVisibility())
  expect([await styleOf(page.locator('html'), 'background-color'), await isShown()]).toEqual(['rgb(18, 22, 28)', false])
  await page.emulateMedia({media: 'print'})
  expect([await styleOf(page.locator('html'), 'background-color'), await isShown()]).toEqual([
    'rgb(255, 255, 255)',
    true
  ])
  expect(await styleOf(page.locator('h1'), 'color')).toBe('rgb(31, 35, 40)')
  expect(await styleOf(page.locator('.checklist-bar > span'), 'print-color-adjust')).toBe('exact')
  expect(await measureOverflow(page)).toBe(0)
})

test('Mermaid draws the output of `graph` with each text as it was written', async () => {
  const page = await open('/small.html', {ready: '.checklist-total'})
  await page.addScriptTag({path: createRequire(import.meta.url).resolve('mermaid/dist/mermaid.min.js')})
  const drawn = await page.evaluate(
    async ([source, empty]) => {
      await window.mermaid.parse(empty)
      document.body.innerHTML = (await window.mermaid.render('chart', source)).svg
      const read = (selector) =>
        [...document.querySelectorAll(selector)].map((node) => node.textContent.replaceAll('\u2060', '')).sort()
      return {nodes: read('.node'), files: read('.cluster'), arrows: read('.flowchart-link').length}
    },
    [run('graph', 'odd'), run('graph', 'in/prose.md')]
  )
  expect(drawn).toEqual({
    nodes: [...texts, '✓ start'].sort(),
    files: ['odd/a "b" [c].md', 'odd/end.md'],
    arrows: texts.length
  })
})

test('Mermaid shows the title of a graph as it was written', async () => {
  // With a `<` in it, Mermaid sanitizes the title, and then shows `&` as `&amp;`.
  const title = [texts[1], texts[3], texts[4], '#35;'].join(' ')
  const page = await open('/small.html', {ready: '.checklist-total'})
  await page.addScriptTag({path: createRequire(import.meta.url).resolve('mermaid/dist/mermaid.min.js')})
  const drawn = await page.evaluate(
    async (source) => {
      document.body.innerHTML = (await window.mermaid.render('chart', source)).svg
      return document.querySelector('.flowchartTitleText').textContent
    },
    run('graph', 'in/plan.md', '--title', title)
  )
  expect(drawn).toBe(title)
})
