import {join} from 'node:path'
import {afterAll, beforeAll, expect, test} from 'vitest'
import {browse} from './support/browser.js'
import {buildExample, createFolder, readDocument} from './support/example.js'
import {badgesOf, dueOn, followSummary} from './support/page.js'
import {base, testDocumentedConfig, testFreshPages, testProject} from './support/project-tests.js'
import {testDocuments} from './support/shared-tests.js'

const scope = '.checklist, .checklist-details, .checklist-view'
const cleanups = []
let open
let project

beforeAll(async () => {
  const rightToLeft = (await readDocument('right-to-left')).replace(/^## .*/ms, '<div dir="rtl">\n\n$&\n</div>\n')
  const files = {
    'docs/en/every-field.md': await readDocument('every-field'),
    'docs/en/headings.md': await readDocument('headings'),
    'docs/en/right-to-left.md': rightToLeft
  }
  project = await buildExample('rspress', await createFolder(cleanups), files, {today: '2027-03-10'})
  const openPath = await browse(join(project, 'doc_build'), cleanups, base)
  // The addresses of Rspress end in no slash.
  open = async (path, options) => {
    const page = await openPath(path.replace(/(?<=.)\/$/, ''), options)
    await page.waitForLoadState('networkidle')
    return page
  }
})

afterAll(async () => {
  for (const cleanup of cleanups.toReversed()) await cleanup()
})

testDocuments((name, options) => open(`/${name}/`, options), {scope})

test('renders the plan of the example, with a heading that has its own id', async () => {
  const page = await open('/')
  expect(await followSummary(page)).toEqual([
    ['Build', 'Agree on the scope'],
    ['Ship', 'Submit for review']
  ])
  expect(await badgesOf(page, 'Submit for review')).toEqual([dueOn('Mar 19'), '@ops'])
})

test('gives the JSON to a component', async () => {
  expect(await (await open('/guides/02-security/')).locator('output').textContent()).toBe('2')
})

const example = {
  open: (path, options) => open(path, options),
  scope,
  runbook: '/guides/01-runbook/',
  waiting: 'Check both themes',
  translated: 'Beide Farbschemata prüfen',
  blocker: 'Dark mode',
  free: 'Raise the version number'
}

testProject(example)
testDocumentedConfig({getProject: () => project, host: 'rspress', output: 'doc_build'})
testFreshPages({...example, getProject: () => project, source: 'docs/en/index.md', devFlags: []})
