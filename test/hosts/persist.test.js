import {copyFile, mkdir, writeFile} from 'node:fs/promises'
import {createRequire} from 'node:module'
import {dirname, join} from 'node:path'
import rehypeChecklist, {checklistSchema} from 'rehype-checklist'
import rehypeRaw from 'rehype-raw'
import rehypeSanitize from 'rehype-sanitize'
import rehypeSlug from 'rehype-slug'
import rehypeStringify from 'rehype-stringify'
import remarkChecklistToc from 'remark-checklist-toc'
import remarkRehype from 'remark-rehype'
import {markdownToHtml} from 'satteri'
import {checklistHast, checklistMdast} from 'satteri-checklist'
import {afterAll, beforeAll, describe, expect, test} from 'vitest'
import {lifter, lines} from '../support/pipeline.js'
import {browse} from './support/browser.js'
import {createFolder} from './support/example.js'
import {findViolations, tickable} from './support/page.js'

const today = '2027-03-10'
const cleanups = []
let folder
let open
let pages = 0

beforeAll(async () => {
  folder = await createFolder(cleanups)
  for (const name of ['client', 'page.css', 'style.css']) {
    const path = createRequire(import.meta.url).resolve(`rehype-checklist/${name}`)
    await copyFile(path, join(folder, name === 'client' ? 'client.js' : name))
  }
  open = await browse(folder, cleanups)
})

afterAll(async () => {
  for (const cleanup of cleanups.toReversed()) await cleanup()
})

function toHtml(source, {lift, summary, html, before = [], after = []} = {}) {
  const processor = lifter({lift})
    .use(remarkChecklistToc, {today, ...summary})
    .use(remarkRehype, {allowDangerousHtml: true})
    .use(rehypeSlug)
    .use(before)
    .use(rehypeChecklist, {today, persist: true, ...html})
    .use(after)
    .use(rehypeStringify)
  return String(processor.processSync(source))
}

async function publish(path, body) {
  const head = `<meta charset="utf-8"><title>Page</title><link rel="stylesheet" href="/page.css">
    <link rel="stylesheet" href="/style.css"><script type="module" src="/client.js"></script>`
  await mkdir(dirname(join(folder, path)), {recursive: true})
  await writeFile(join(folder, path), `<!doctype html><html lang="en">${head}<main>${body}</main></html>`)
}

async function show(body, options) {
  const path = `/${++pages}/index.html`
  await publish(path, body)
  const page = await open(path, {ready: tickable, ...options})
  const reload = async () => {
    await page.reload()
    await page.locator(tickable).first().waitFor()
  }
  return {page, path, reload, republish: (next) => publish(path, next).then(reload)}
}

const box = (page, name) => page.getByRole('checkbox', {name, exact: true})
const ticksOf = (page) =>
  page.locator('input').evaluateAll((boxes) => boxes.map(({checked}) => (checked ? 'x' : '.')).join(''))

/** All that a reader or a stylesheet sees. */
const viewOf = (page) =>
  page.locator('main').evaluate((main) => ({
    // biome-ignore lint/performance/useDomNodeTextContent: hidden text must be left out.
    text: main.innerText.replace('Reset the ticks on this page', '').replace(/\s+/g, ' ').trim(),
    bars: [...main.querySelectorAll('progress')].map(({value, max}) => `${value}/${max}`),
    classes: [...main.querySelectorAll('.checklist-task, .checklist-group')].map(({classList}) =>
      [...classList].sort().join(' ')
    )
  }))

const runbook = lines(
  '# Release',
  '## Task summary',
  '## Prepare',
  '- [ ] Back up [id:backup] [dd:2027-03-01] [a:ana]',
  '- [x] Announce [id:announce] [dd:2027-03-02] [a:diana]',
  '- Checks [id:checks]',
  '  - [ ] Disk [dd:2027-04-01]',
  '  - [ ] Memory [dd:2027-03-20] [a:ana]',
  '  - ?[ ] Fans',
  '### Later',
  '- [-] Fax [id:fax]',
  '- [ ] Tidy [after:fax]',
  '## Deploy',
  '- [ ] Migrate [after:backup] [after:announce]',
  '  - [ ] Index',
  '- [ ] Switch [after:checks]',
  '- Close [after:backup]',
  '  - [ ] Report',
  '  - ?[ ] Celebrate'
)

describe('what follows a tick', () => {
  const sanitize = [[rehypeSanitize, checklistSchema]]
  const summary = {nextDue: true, assignees: true}
  const wording = {counts: ({done, total}) => `${total - done} to go`}
  const spanish = {entry: ' ({counts})', overdue: ({count}) => (count === '1' ? ', una tarde' : `, ${count} tarde`)}

  test.each([
    ['by default', {}],
    ['with assignees and due dates in the summary', {summary}],
    ['counting leaves', {summary: {count: 'leaves', tight: false}, html: {count: 'leaves'}}],
    ['counting the top', {summary: {count: 'top', prefix: 'p-'}, html: {count: 'top'}}],
    ['in other words', {summary: {...summary, wording: spanish}, html: {wording}}],
    ['after the sanitizer', {summary, before: [rehypeRaw, ...sanitize]}],
    ['before the sanitizer', {summary, after: [rehypeRaw, ...sanitize]}]
  ])('the page reads as if the author had ticked, %s', async (_, options) => {
    const {page} = await show(toHtml(runbook, options))
    const expected = await open(page.url())
    let source = runbook
    for (const name of [
      'Back up',
      'Announce',
      'Memory',
      'Disk',
      'Announce',
      'Back up',
      'Migrate',
      'Fans',
      'Disk',
      'Report'
    ]) {
      await box(page, name).click()
      source = source.replace(new RegExp(`\\[(.)\\] ${name}`), (_, mark) => `[${mark === 'x' ? ' ' : 'x'}] ${name}`)
      const body = toHtml(source, {...options, html: {...options.html, persist: false}})
      await expected.locator('main').evaluate((main, body) => Object.assign(main, {innerHTML: body}), body)
      expect(await viewOf(page), name).toEqual(await viewOf(expected))
    }
  })

  test('through Sätteri', async () => {
    const plugins = {
      mdastPlugins: [checklistMdast({summary: {today}})],
      hastPlugins: [checklistHast({today, persist: true})]
    }
    const {page, reload} = await show((await markdownToHtml(runbook, plugins)).html)
    expect((await viewOf(page)).text).toMatch(/Total: 1\/9 .* Prepare — 1\/5 \(20%\), 1 overdue .* Migrate Blocked/)
    await box(page, 'Back up').check()
    await reload()
    expect((await viewOf(page)).text).toMatch(/Total: 2\/9 .* Prepare — 2\/5 \(40%\) Later .* Migrate After/)
  })

  test('the open tasks of the summary, and the boxes of a table', async () => {
    const source = lines(
      '## Task summary',
      '## A',
      '- [ ] One',
      '',
      '| Step | EU | US |',
      '|-|-|-|',
      '| Two | [ ] | [ ] |'
    )
    const {page} = await show(toHtml(source, {lift: {dialects: ['gitlab']}, summary: {openTasks: true}}))
    await box(page, 'One').check()
    await page.locator('td input').last().check()
    expect((await viewOf(page)).text).toMatch(/^Task summary Total: 2\/3 \(66%\) A — 2\/3 \(66%\) Two\W+EU A 2\/3 done/)
  })

  test('the button resets the page, and leaves nothing stored', async () => {
    const {page, reload} = await show(toHtml(runbook))
    const before = await viewOf(page)
    const button = page.getByRole('button', {name: 'Reset'})
    expect(await button.count()).toBe(0)
    await box(page, 'Back up').check()
    await box(page, 'Announce').uncheck()
    await button.click()
    expect([await button.count(), await page.locator('input:focus').count()]).toEqual([0, 1])
    expect(await viewOf(page)).toEqual(before)
    await reload()
    expect(await viewOf(page)).toEqual(before)
    expect(await page.evaluate(() => localStorage.length)).toBe(0)
  })
})

describe('when the author changes the page', () => {
  const toList = (text) =>
    text.replaceAll('; ', '\n').replace(/^( *)(?=[^#| ])(\[.\] )?/gm, (_, space, mark) => `${space}- ${mark ?? '[ ] '}`)
  const lift = {dialects: ['github', 'gitlab', 'numbered']}

  // The reader clicks the box with that index. Then come the later versions, each with the ticks that it should show.
  test.each([
    ['tasks are added and moved', 'A; B; C', 1, ['New; C; A; B', '...x']],
    ['the task moves to another heading', '## One; A; B; ## Two; C', 0, ['## One; B; ## Two; C; A', '..x']],
    ['its fields change', 'A [dd:2027-03-01] @ana; B', 0, ['A [a:tom] [id:a] [tags:new]; B', 'x.']],
    ['it is reworded, with an id', 'A [id:a]; B', 0, ['A; B; Other words [id:a]', '..x']],
    ['it is reworded, with no id', 'A; B', 0, ['Other words; B', '..']],
    ['it is deleted', 'A; B', 0, ['B', '.']],
    ['two tasks swap their ids and places', 'A [id:a]; B [id:b]', 0, ['A [id:b]; B [id:a]', '.x']],
    ['the list is numbered again', 'T001 A; T002 B', 0, ['T001 New; T002 A; T003 B', '.x.']],
    ['its number goes to another task', 'T001 A; T002 B', 0, ['T001 B', '.']],
    ['a duplicate is added under another heading', '## EU; Restart', 0, ['## US; Restart; ## EU; Restart', '.x']],
    ['it is deleted, and a duplicate stays', '## EU; Restart; ## US; Restart', 0, ['## US; Restart', '.']],
    ['equal subsections swap', '# EU; ## Do; A; # US; ## Do; A', 0, ['# US; ## Do; A; # EU; ## Do; A', '.x']],
    ['parents of duplicates swap', 'EU;   Restart; US;   Restart', 1, ['US;   Restart; EU;   Restart', '...x']],
    ['duplicates differ in a field', 'Sign [a:ana]; Sign [a:tom]', 0, ['Sign [a:tom]; Sign [a:ana]', '.x']],
    ['a duplicate is replaced', 'Sign [a:ana]; Sign [a:tom]', 0, ['Sign [a:tom]; Sign [a:raj]', '..']],
    ['a field of a duplicate changes', 'Sign [a:ana]; Sign [a:tom]', 0, ['Sign [a:ana] [pri:1]; Sign [a:tom]', 'x.']],
    ['a repeated step is added', 'A; Check; B; Check', 1, ['C; Check; A; Check; B; Check', '...x..']],
    ['a task goes between identical ones', 'Check; Check', 1, ['New; Check; More; Check', '...x']],
    ['one of two identical tasks goes', 'Check; Check', 0, ['Check', '.']],
    ['the author ticks it, and later unticks it', 'A; B', 0, ['[x] A; B', 'x.'], ['A; B', '..']],
    ['the author unticks it, and later ticks it', '[x] A; B', 0, ['A; B', '..'], ['[x] A; B', 'x.']],
    ['the author starts it', 'A; B', 0, ['[/] A; B', '..']],
    ['the author cancels it', 'A; B', 0, ['[-] A; B', '..']],
    [
      'a row with an id is reworded, and its columns swap',
      '|Step|EU|US|; |-|-|-|; |A [id:a]|[ ]|[ ]|',
      0,
      ['|Step|US|EU|; |-|-|-|; |B [id:a]|[ ]|[ ]|', '.x']
    ]
  ])('%s', async (_, first, index, ...versions) => {
    const {page, republish} = await show(toHtml(toList(first), {lift}))
    await page.locator('input').nth(index).click()
    for (const [next, ticks] of versions) {
      await republish(toHtml(toList(next), {lift}))
      expect(await ticksOf(page)).toBe(ticks)
    }
  })
})

describe('in the browser', () => {
  const list = toHtml(lines('# List', '- [ ] A', '- [ ] B'))

  test('ticks belong to one page, however its address is spelled, and are sent nowhere', async () => {
    const {page, path} = await show(list)
    const requests = []
    page.on('request', (request) => requests.push(request.url()))
    await box(page, 'A').check()
    expect([requests, await page.context().cookies()]).toEqual([[], []])

    await publish('/copy.html', list)
    for (const [url, ticks] of [
      ['/copy.html', '..'],
      [`${dirname(path)}/?from=mail#list`, 'x.'],
      [dirname(path), 'x.']
    ]) {
      await page.goto(url)
      await page.locator(tickable).first().waitFor()
      expect(await ticksOf(page), url).toBe(ticks)
    }
  })

  /** The ticks at some addresses, in one browser. */
  async function ticksAt(page, urls) {
    const all = []
    for (const url of urls) {
      await page.goto(url)
      await page.locator(tickable).first().waitFor()
      all.push(await ticksOf(page))
    }
    return all
  }

  test('a file, a folder of the same name, and each query have ticks of their own', async () => {
    const {page, path} = await show(list)
    const stem = dirname(path)
    await publish(`${stem}.html`, list)
    await box(page, 'A').check()
    expect(await ticksAt(page, [`${stem}.html`])).toEqual(['..'])
    await box(page, 'B').check()
    expect(await ticksAt(page, [`${stem}/`, `${stem}.html?utm_source=a`, `${stem}.html?utm_source=b`])).toEqual([
      'x.',
      '.x',
      '.x'
    ])

    await publish('/view/index.html', list)
    await ticksAt(page, ['/view?p=1&q=a'])
    await box(page, 'A').check()
    expect(await ticksAt(page, ['/view?p=2&q=a', '/view/?q=a&p=1'])).toEqual(['..', 'x.'])
  })

  test('the ticks that an earlier version stored still show, and can be reset', async () => {
    const {page, path} = await show(list)
    // As the script of `7069db4` stored them for this list, with A ticked.
    const stored =
      '[[",,ip0hi1e3,ra0nvskt,9l02hyiu,9j0wnwyq,pt0tqogu","open",true],[",,j6108taa,kx00dn1i,p402jnpr,600744kj,xa0ccpu9","open",false]]'
    await page.evaluate(([key, value]) => localStorage.setItem(key, value), [`checklist:${dirname(path)}`, stored])
    await publish(`${dirname(path)}.html`, toHtml(lines('- [ ] C', '- [ ] D')))
    await ticksAt(page, [`${dirname(path)}.html`])
    await box(page, 'D').check()
    expect(await ticksAt(page, [path, `${dirname(path)}/`])).toEqual(['x.', 'x.'])
    await page.locator('.checklist-reset').click()
    expect(await ticksAt(page, [path, `${dirname(path)}.html`])).toEqual(['..', '.x'])
  })

  test('by keyboard', async () => {
    const {page} = await show(list)
    for (const key of ['Tab', 'Tab', 'Space']) await page.keyboard.press(key)
    expect(await ticksOf(page)).toBe('.x')
    for (const key of ['Tab', 'Enter']) await page.keyboard.press(key)
    expect(await ticksOf(page)).toBe('..')
  })

  test('in two tabs', async () => {
    const {page} = await show(list)
    const [other] = await Promise.all([
      page.waitForEvent('popup'),
      page.evaluate(() => void window.open(location.href))
    ])
    await box(other, 'A').check()
    await expect.poll(() => ticksOf(page)).toBe('x.')
    await box(page, 'B').check()
    await expect.poll(async () => (await viewOf(other)).bars).toEqual(['2/2'])
    await other.getByRole('button').click()
    await expect.poll(() => ticksOf(page)).toBe('..')
  })

  test('after client-side navigation, also where the address changes long before the content', async () => {
    const {page, path} = await show(list)
    const swap = (body) => page.locator('main').evaluate((main, body) => Object.assign(main, {innerHTML: body}), body)
    const go = (url) => page.evaluate((url) => history.pushState({}, '', url), url)
    const other = toHtml(lines('- [x] A', '- [ ] C'))
    await box(page, 'A').check()
    await go('/other')
    await swap(other)
    await box(page, 'C').check()
    await go(path)
    await expect.poll(() => ticksOf(page)).toBe('x.')
    await swap(list)
    await expect.poll(() => ticksOf(page)).toBe('x.')
    await go('/other')
    await swap(other)
    await expect.poll(() => ticksOf(page)).toBe('xx')
  })

  test('several documents on a page, one of which comes and goes', async () => {
    const part = toHtml(lines('- [ ] C', '- [ ] D', '- [ ] E'))
    const {page, republish} = await show(list + part)
    await box(page, 'C').check()
    expect((await viewOf(page)).bars).toEqual(['0/2', '1/3'])
    await republish(list)
    await box(page, 'B').check()
    await republish(list + part)
    expect(await ticksOf(page)).toBe('.xx..')
  })

  test('with no script, the page is read-only and reads as without `persist`', async () => {
    const {page} = await show(toHtml(runbook), {javaScriptEnabled: false, ready: '.checklist'})
    const plain = await show(toHtml(runbook, {html: {persist: false}}), {ready: '.checklist'})
    expect(await page.locator('input:enabled, button:visible').count()).toBe(0)
    expect(await viewOf(page)).toEqual(await viewOf(plain.page))
  })

  test.each([
    ['is forbidden', `Object.defineProperty(window, 'localStorage', {get() { throw new Error('Denied') }})`],
    ['is full', `Storage.prototype.setItem = () => { throw new Error('Full') }`]
  ])('where the storage %s, ticks last until a reload', async (_, script) => {
    const {page, reload} = await show(list)
    await page.addInitScript(script)
    await reload()
    await box(page, 'A').check()
    await box(page, 'B').check()
    expect((await viewOf(page)).bars).toEqual(['2/2'])
    await reload()
    expect(await ticksOf(page)).toBe('..')
  })

  test.each(['{', '7', '[1, null, [], [2]]'])('a stored value of %s is ignored', async (value) => {
    const {page, path, reload} = await show(list)
    await page.evaluate(([key, value]) => localStorage.setItem(key, value), [`checklist:${dirname(path)}`, value])
    await reload()
    await box(page, 'B').check()
    await reload()
    expect(await ticksOf(page)).toBe('.x')
  })

  test.each(['light', 'dark'])('has no accessibility violation, %s', async (colorScheme) => {
    const {page} = await show(toHtml(runbook, {summary: {nextDue: true}}), {colorScheme})
    await box(page, 'Back up').check()
    await box(page, 'Announce').uncheck()
    expect(await findViolations(page)).toEqual([])
  })
})
