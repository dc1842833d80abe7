import {join} from 'node:path'
import {validateChecklist} from 'checklist-format'
import {afterAll, beforeAll, expect, test} from 'vitest'
import {browse} from './support/browser.js'
import {buildExample, createFolder, readDocument} from './support/example.js'
import {badgesOf, download, findViolations, followSummary, measureOverflow} from './support/page.js'
import {testDocuments} from './support/shared-tests.js'

const cleanups = []
let open

beforeAll(async () => {
  const files = {
    'src/plans/every-field.md': await readDocument('every-field'),
    'src/plans/headings.md': await readDocument('headings'),
    'src/plans/right-to-left.md': await readDocument('right-to-left'),
    'src/plans/markup.md': '---\ntitle: Markup\n---\n\n- [ ] Drop `<b>` [dd:2027-03-23]\n- [-] Old [dd:2027-01-01]\n',
    'src/plans/prose.md': '---\ntitle: Prose\n---\n\nNo task.\n'
  }
  const project = await buildExample('astro', await createFolder(cleanups), files, {variables: {TODAY: '2027-03-26'}})
  open = await browse(join(project, 'dist'), cleanups)
})

afterAll(async () => {
  for (const cleanup of cleanups.toReversed()) await cleanup()
})

testDocuments((name, options) => open(`/${name}/`, options))

test('renders the plan of the example', async () => {
  const page = await open('/')
  expect(await badgesOf(page, 'Review the privacy notice')).toEqual(['Due 2027-03-31', 'Assigned to legal@example.com'])
  expect(await followSummary(page)).toEqual([
    ['Content', 'List every page of the old site'],
    ['Quality', 'Check the contrast of the new palette'],
    ['Launch 🚀', 'Lower the DNS time to live']
  ])
})

test('links an attachment to its file', async () => {
  expect(await download(await open('/'), 'Attachment: redirects.csv')).toMatch(/^from,to\n/)
})

test('publishes the JSON, with defaults from the front matter', async () => {
  const checklists = JSON.parse(await download(await open('/'), 'These checklists as JSON'))
  expect(checklists.flatMap((checklist) => validateChecklist(checklist))).toEqual([])
  expect(checklists.map(({title}) => title)).toEqual(['Content', 'Quality', 'Launch 🚀'])
  expect(checklists[0]).toMatchObject({author: 'Web team', tags: ['website']})
  expect(checklists[0].items[0].attach).toEqual([{name: 'redirects.csv', url: '/redirects.csv', type: 'text/csv'}])
})

async function openOverdue(options) {
  const page = await open('/', options)
  await page.getByRole('link', {name: 'What is overdue'}).click()
  await page.getByRole('heading', {name: 'Overdue on 2027-03-26'}).waitFor()
  return page
}

test('lists what is overdue across all pages, the oldest first', async () => {
  const page = await openOverdue()
  const rows = await page
    .locator('tbody tr')
    .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)))
  expect(rows).toEqual([
    ['2020-01-31', 'Fix the crash', '', 'Every field'],
    ['2027-03-05', 'المزامنة دون اتصال', '', 'خطة الإصدار'],
    ['2027-03-15', 'Review the release notes and the --force flag', 'docs@example.com', 'Every field'],
    ['2027-03-22', 'Look for broken links', '', 'Website relaunch'],
    ['2027-03-23', 'Drop <b>', '', 'Markup'],
    ['2027-03-24', 'Collect the photos', 'design', 'Spring newsletter']
  ])
  expect(await download(page, 'Website relaunch')).toContain('Look for broken links')
  expect(await download(page, 'Spring newsletter')).toContain('Collect the photos')
})

test.each(['light', 'dark'])('what is overdue is accessible in %s, and fits in 360 pixels', async (colorScheme) => {
  const page = await openOverdue({colorScheme, viewport: {width: 360, height: 740}})
  expect([await findViolations(page), await measureOverflow(page)]).toEqual([[], 0])
})

test('a view lists the same overdue tasks, with links that lead to them', async () => {
  const page = await open('/overview/', {ready: '.checklist-view'})
  expect(await page.locator('.checklist-tasks td > a').allTextContents()).toEqual(
    await (await openOverdue()).locator('tbody td:nth-child(2)').allTextContents()
  )
  expect(await findViolations(page)).toEqual([])
  await page.getByRole('link', {name: 'Look for broken links'}).click()
  expect(await page.locator(':target').textContent()).toBe('Quality')
})
