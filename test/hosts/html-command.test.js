import {execFileSync} from 'node:child_process'
import {mkdir, readFile, writeFile} from 'node:fs/promises'
import {join} from 'node:path'
import {afterAll, beforeAll, expect, test} from 'vitest'
import {browse} from './support/browser.js'
import {createFolder, root} from './support/example.js'
import {badgesOf, findViolations, measureOverflow, styleOf, tickable} from './support/page.js'
import {testDocuments} from './support/shared-tests.js'

const runbook = {
  'runbook.md': [
    '# Runbook\n\n## Task summary\n\n## Steps\n\n- [ ] Back up [id:backup]\n- [ ] Migrate [after:backup]',
    '- [ ] Announce [after:other.md#text]\n\n## Elsewhere\n\n```checklist\nlist other.md\n```\n',
    `|${' Replication |'.repeat(6)}\n|${'-|'.repeat(6)}\n|${' Unavailable |'.repeat(6)}`
  ].join('\n'),
  'other.md': '- [ ] Write the text [id:text]'
}
const policies = {
  strict: "default-src 'self'",
  documented: /`(default-src 'self';[^`]+)`/.exec(await readFile(join(root, 'docs/outputs.md'), 'utf8'))[1]
}
const cleanups = []
let open

beforeAll(async () => {
  const folder = await createFolder(cleanups)
  execFileSync(join(root, 'node_modules/.bin/checklist'), ['html', '.', '--out', folder, '--today', '2027-03-01'], {
    cwd: new URL('documents', import.meta.url)
  })
  const site = join(folder, 'site')
  await mkdir(site)
  for (const [name, text] of Object.entries(runbook)) await writeFile(join(site, name), text)
  execFileSync(join(root, 'node_modules/.bin/checklist'), ['html', '.', '--out', '.', '--persist'], {cwd: site})
  const page = await readFile(join(site, 'runbook.html'), 'utf8')
  for (const [name, policy] of Object.entries(policies))
    await writeFile(
      join(site, `${name}.html`),
      page.replace('<head>', `$&<meta http-equiv="Content-Security-Policy" content="${policy}">`)
    )
  open = await browse(folder, cleanups)
})

afterAll(async () => {
  for (const cleanup of cleanups.toReversed()) await cleanup()
})

testDocuments((name, options) => open(`/${name}.html`, options), {hasLanguage: false})

test('marks what is overdue', async () => {
  const page = await open('/every-field.html')
  expect(await badgesOf(page, 'Fix the crash')).toEqual(['Overdue', 'Urgent', 'Due 2020-01-31'])
})

test('has no accessibility violation right to left', async () => {
  expect(await findViolations(await open('/right-to-left.html'))).toEqual([])
})

test('prints dark on light, with its ticks, from a dark screen', async () => {
  const page = await open('/every-field.html', {colorScheme: 'dark'})
  expect(await styleOf(page.locator('html'), 'background-color')).toBe('rgb(18, 22, 28)')
  await page.emulateMedia({media: 'print'})
  expect(await styleOf(page.locator('html'), 'background-color')).toBe('rgb(255, 255, 255)')
  expect(await styleOf(page.locator('.checklist-badge-overdue'), 'color')).toBe('rgb(31, 35, 40)')
  expect(await styleOf(page.locator('input:checked'), 'print-color-adjust')).toBe('exact')
})

test('with `--persist`, ticks stay after a visit to the index, and only unblock what is on the page', async () => {
  const page = await open('/site/runbook.html', {ready: tickable})
  await page.getByRole('checkbox', {name: 'Back up'}).check()
  await page.getByRole('link', {name: 'Dashboard'}).click()
  await page.getByRole('link', {name: 'Runbook'}).first().click()
  await page.getByText('Total: 1/3 (33%)').waitFor()
  expect(await page.locator('li.checklist-blocked > label').allTextContents()).toEqual(['Announce'])
  await page.getByRole('link', {name: 'After: Write the text'}).click()
  expect(await page.locator(':target').textContent()).toBe('Write the text')
})

test('with `--persist`, ticks work under the content security policy of the manual, and a stricter one leaves the page read-only', async () => {
  const page = await open('/site/documented.html', {ready: tickable})
  await page.getByRole('checkbox', {name: 'Back up'}).check()
  const strict = await page.context().browser().newPage()
  await strict.goto(new URL('strict.html', page.url()).href)
  expect([await strict.locator('input:disabled').count(), await strict.locator('input:enabled').count()]).toEqual([
    3, 0
  ])
  await strict.close()
})

test.each(['light', 'dark'])(
  'a page with a view and a wide table fits a phone, with no violation, %s',
  async (colorScheme) => {
    const viewport = {width: 360, height: 700}
    const page = await open('/site/runbook.html', {ready: tickable, colorScheme, viewport})
    expect([await measureOverflow(page), await findViolations(page)]).toEqual([0, []])
  }
)
