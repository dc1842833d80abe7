import {join} from 'node:path'
import {validateChecklist} from 'checklist-format'
import {afterAll, beforeAll, expect, test} from 'vitest'
import {browse} from './support/browser.js'
import {buildExample, createFolder, readDocument} from './support/example.js'
import {badgesOf, download, dueOn, followSummary} from './support/page.js'
import {base, testDocumentedConfig, testFreshPages, testProject} from './support/project-tests.js'
import {testDocuments} from './support/shared-tests.js'

const ownSyntax = `---
author: Docs team
tags: [sample]
---

# Syntax of Docusaurus

## Checklist summary

## Build {#custom-id}

- [ ] Count the hosts [attach:hosts.csv](./hosts.csv "text/csv")

## Test {/* #comment-id */}

:::note

- [ ] Run the suite [a:qa]

:::

## Ship :rocket:

- [ ] Announce it

<output>{JSON.stringify(checklists)}</output>
`

const cleanups = []
let open
let project

beforeAll(async () => {
  // Docusaurus sets the direction for a whole locale, so a single page needs a wrapper.
  const rightToLeft = (await readDocument('right-to-left')).replace(/^## .*/ms, '<div dir="rtl">\n\n$&\n</div>\n')
  project = await buildExample(
    'docusaurus',
    await createFolder(cleanups),
    {
      'docs/every-field.md': await readDocument('every-field'),
      'docs/headings.md': await readDocument('headings'),
      'docs/right-to-left.md': rightToLeft,
      'docs/own-syntax.mdx': ownSyntax
    },
    {today: '2027-04-09'}
  )
  const openPath = await browse(join(project, 'build'), cleanups, base)

  // Waiting for hydration makes a mismatch between the server's HTML and the client's fail the test.
  open = async (path, options) => {
    const page = await openPath(path, options)
    await page.locator('html[data-has-hydrated=true]').waitFor()
    return page
  }
})

afterAll(async () => {
  for (const cleanup of cleanups.toReversed()) await cleanup()
})

testDocuments((name, options) => open(`/${name}/`, options), {scope: '.checklist, .checklist-details'})

test('renders the runbook of the example', async () => {
  const page = await open('/')
  expect(await badgesOf(page, 'Announce the window')).toEqual([dueOn('Apr 10'), 'support@example.com'])
  expect(await followSummary(page)).toEqual([
    ['Prepare', 'List the hosts'],
    ['Upgrade', 'Pause the job queue'],
    ['Follow up', 'Add a dashboard for replication lag']
  ])
})

test('links an attachment to the bundled file, as a badge', async () => {
  const page = await open('/')
  expect(await download(page, 'Attachment: hosts.csv')).toMatch(/^host,role\n/)
  expect(await badgesOf(page, 'List the hosts')).toEqual(['@platform', 'Attachment: hosts.csv'])
})

test('gives the JSON to a component', async () => {
  expect(await (await open('/')).locator('td:last-child').allTextContents()).toEqual([
    'Rehearse on a copy of production',
    'Announce the window',
    'Promote the upgraded replica',
    'Test a restore'
  ])
})

test('exports valid JSON, with attachments and defaults from the front matter', async () => {
  const checklists = await readJson()
  expect(checklists.flatMap((checklist) => validateChecklist(checklist))).toEqual([])
  expect(checklists[0]).toMatchObject({author: 'Docs team', tags: ['sample']})
  expect(checklists[0].items[0].attach).toEqual([{name: 'hosts.csv', url: './hosts.csv', type: 'text/csv'}])
  expect(checklists[1]).toMatchObject({title: 'Test', items: [{text: 'Run the suite', assignee: 'qa'}]})
})

test('links the summary to the ids that Docusaurus gives', async () => {
  const page = await open('/own-syntax/')
  expect(await followSummary(page)).toEqual([
    ['Build', 'Count the hosts'],
    ['Test', 'Run the suite'],
    ['Ship 🚀', 'Announce it']
  ])
  expect(await page.getByRole('link', {name: 'Build', exact: true}).first().getAttribute('href')).toBe('#custom-id')
})

test('leaves `{#custom-id}` out of the title', async () => {
  expect((await readJson())[0].title).toBe('Build')
})

test('a view has the tasks of its own version, and those of the blog', async () => {
  const tasksOf = async (path) => (await open(path, {ready: '.checklist-view'})).locator('td > a').allTextContents()
  expect(await tasksOf('/1.0/tasks/')).toEqual([
    'Thank the testers',
    'Rehearse the first upgrade',
    'Retire the old cluster'
  ])
  const latest = await tasksOf('/tasks/')
  expect(
    ['Thank the testers', 'Find the latest backup', 'Retire the old cluster'].map((text) => latest.includes(text))
  ).toEqual([true, true, false])
  expect((await badgesOf(await open('/1.0/'), 'Retire the old cluster')).filter(Boolean)).toEqual([
    'After: Rehearse the first upgrade'
  ])
  expect(await badgesOf(await open('/blog/2027/03/01/kickoff/'), 'Thank the testers')).toContain('Blocked')
})

async function readJson() {
  return JSON.parse(await (await open('/own-syntax/')).locator('output').textContent())
}

const example = {
  open: (path, options) => open(path, options),
  scope: '.checklist, .checklist-view',
  runbook: '/runbooks/failover/',
  waiting: 'Read the report of the rehearsal',
  blocker: 'Rehearse on a copy of production',
  translated: 'Den Bericht der Probe lesen',
  free: 'Stop the old primary'
}

testProject(example)
testDocumentedConfig({
  getProject: () => project,
  host: 'docusaurus',
  output: 'build',
  route: '/docs',
  files: {'src/pages/index.md': '# Home\n'}
})
testFreshPages({...example, getProject: () => project, source: 'docs/index.mdx', devFlags: ['--no-open']})
