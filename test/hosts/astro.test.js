import {join} from 'node:path'
import {validateChecklist} from 'checklist-format'
import {afterAll, beforeAll, expect, test} from 'vitest'
import {browse} from './support/browser.js'
import {buildExample, createFolder, readDocument} from './support/example.js'
import {badgesOf, download, dueOn, followSummary} from './support/page.js'
import {base, testFreshPages, testProject} from './support/project-tests.js'
import {testDocuments} from './support/shared-tests.js'

const cleanups = []
let open
let project

beforeAll(async () => {
  const files = {
    'src/plans/every-field.md': await readDocument('every-field'),
    'src/plans/headings.md': await readDocument('headings'),
    'src/plans/right-to-left.md': await readDocument('right-to-left'),
    'src/plans/prose.md': '---\ntitle: Prose\n---\n\nNo task.\n'
  }
  project = await buildExample('astro', await createFolder(cleanups), files, {today: '2027-03-27'})
  open = await browse(join(project, 'dist'), cleanups, base)
})

afterAll(async () => {
  for (const cleanup of cleanups.toReversed()) await cleanup()
})

testDocuments((name, options) => open(`/${name}/`, options))

test('renders the plan of the example', async () => {
  const page = await open('/')
  expect(await badgesOf(page, 'Review the privacy notice')).toEqual([dueOn('Mar 31'), 'legal@example.com'])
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
  expect(checklists[0].items[0].attach).toEqual([
    {name: 'redirects.csv', url: `${base}/redirects.csv`, type: 'text/csv'}
  ])
})

const example = {
  open: (path, options) => open(path, options),
  runbook: '/runbook/',
  waiting: 'Read the new pages once more',
  translated: 'Die neuen Seiten lesen',
  blocker: 'Rewrite the product pages',
  free: 'Back up the old site'
}

testProject(example)
testFreshPages({...example, getProject: () => project, source: 'src/plans/index.md', devFlags: []})
