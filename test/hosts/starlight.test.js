import {join} from 'node:path'
import {validateChecklist} from 'checklist-format'
import {afterAll, beforeAll, expect, test} from 'vitest'
import {browse} from './support/browser.js'
import {buildExample, createFolder, readDocument, runInExample} from './support/example.js'
import {badgesOf, download, dueOn, findViolations, followSummary, late} from './support/page.js'
import {base, followOverdueTask, testFreshPages, testProject} from './support/project-tests.js'
import {writeRecipe} from './support/recipe.js'
import {testDocuments} from './support/shared-tests.js'

const scope = '.sl-markdown-content'
const cleanups = []
let open
let project

beforeAll(async () => {
  // Starlight takes the direction from a locale of the site, not from front matter.
  const rightToLeft = (await readDocument('right-to-left')).replace(/^## [\s\S]*/m, '<div dir="rtl">\n\n$&\n</div>\n')
  const files = {
    'src/content/docs/every-field.md': await readDocument('every-field'),
    'src/content/docs/headings.md': await readDocument('headings'),
    'src/content/docs/right-to-left.md': rightToLeft,
    'src/content/docs/prose.md': '---\ntitle: Prose\n---\n\n- No task.\n'
  }
  project = await buildExample('starlight', await createFolder(cleanups), files, {node: '24.21.0', today: '2027-03-10'})
  open = await browse(join(project, 'dist'), cleanups, base)
})

afterAll(async () => {
  for (const cleanup of cleanups.toReversed()) await cleanup()
})

/** Starlight wraps each heading. `followSummary` looks for the summary next to its heading. */
async function show(path, options) {
  const page = await open(path, options)
  await page.evaluate(() => {
    const heading = document.querySelector('.sl-heading-wrapper > #checklist-summary')
    heading?.parentElement.replaceWith(heading)
  })
  return page
}

testDocuments((name, options) => show(`/${name}/`, options), {scope})

test('renders the plan of the example, with a table and an aside', async () => {
  const page = await show('/')
  expect((await followSummary(page)).map(([title]) => title)).toEqual(['Build', 'Test', 'Ship'])
  expect(await page.getByText(/^Total:/).textContent()).toBe('Total: 5/10 (50%)')
  expect(await page.getByRole('checkbox', {name: 'Upgrade — Linux'}).isChecked()).toBe(true)
  expect(await page.getByRole('checkbox', {name: 'Upgrade — macOS'}).isChecked()).toBe(false)
  expect(await badgesOf(page.locator('.starlight-aside'), 'Tag the release')).toEqual([dueOn('Mar 19'), '@ops'])
})

test('keeps text that looks like a directive, and the title of code in a task', async () => {
  const page = await open('/')
  expect(await badgesOf(page, 'Migrate a copy of production at 22:30')).toContain('@qa')
  expect(await page.locator('.checklist-task .expressive-code .title').textContent()).toBe('On the staging host')
})

test('renders MDX, with components in tasks and tasks in components', async () => {
  const page = await open('/guides/01-onboarding/')
  expect(await page.locator('.checklist-text .sl-badge').textContent()).toBe('New')
  expect(await badgesOf(page, 'Install the compiler')).toEqual([late, 'In progress', dueOn('Mar 2')])
  await page.getByRole('tab', {name: 'macOS'}).click()
  expect(await page.getByRole('checkbox', {name: 'Install the command line tools'}).isVisible()).toBe(true)
})

test.each(['light', 'dark'])('the pages of the example have no accessibility violation in %s', async (colorScheme) => {
  for (const path of ['/', '/guides/01-onboarding/']) {
    const page = await open(path, {colorScheme})
    expect(await page.locator('html').getAttribute('data-theme')).toBe(colorScheme)
    expect(await findViolations(page, scope)).toEqual([])
  }
})

test('publishes the JSON of each page, with defaults from the front matter', async () => {
  const page = await open('/')
  const checklists = JSON.parse(await download(page, 'JSON'))
  expect(checklists.flatMap((checklist) => validateChecklist(checklist))).toEqual([])
  expect(checklists.map(({title, author}) => [title, author])).toEqual([
    ['Build', 'Release team'],
    ['Test', 'Release team'],
    ['Ship', 'Release team']
  ])
  const read = async (path) => (await page.request.get(base + path)).json()
  expect((await read('/guides/01-onboarding.json')).map(({title}) => title)).toEqual(['First day', 'Tools'])
  expect(await read('/prose.json')).toEqual([])
})

test('a translation waits for a page that is not translated, and its view has that page', async () => {
  const page = await open('/de/runbook/')
  expect(await page.getByRole('link', {name: 'Nach: Offline sync'}).getAttribute('href')).toMatch(`${base}/de/#`)
  expect(
    await (await open('/de/tasks/', {ready: '.checklist-view'}))
      .getByRole('link', {name: 'Offline sync', exact: true})
      .count()
  ).toBe(1)
})

const byHand = `import {satteri} from '@astrojs/markdown-satteri'
import {loadProject} from 'checklist-project'
import {checklistHast, checklistMdast} from 'satteri-checklist'

const project = loadProject({cwd: 'src/pages'})
const styles = {
  name: 'styles',
  hooks: {'astro:config:setup': ({injectScript}) => injectScript('page-ssr', "import 'rehype-checklist/style.css'")}
}
const plugins = {mdastPlugins: [checklistMdast({project, url: '/{path}/'})], hastPlugins: [checklistHast({today: project.today})]}
export default {markdown: {processor: satteri(plugins)}, integrations: [styles]}
`

test.each([
  ['as the docs give them', 'astro', {}],
  ['with the plugins in place of the integration', 'by-hand', {'astro.config.mjs': byHand}]
])('the steps for Astro give a view of overdue tasks, %s', async (_, folder, files) => {
  await writeRecipe('astro', join(project, folder), files, 'docs/sites.md')
  await runInExample(project, folder, ['astro', 'build'])
  const page = await (await browse(join(project, folder, 'dist'), cleanups))('/overdue/', {ready: '.checklist-view'})
  await followOverdueTask(page)
  expect(await page.locator(':target').textContent()).toBe('Plan')
})

const example = {
  open: (path, options) => open(path, options),
  scope,
  runbook: '/runbook/',
  waiting: 'Check that offline sync works',
  blocker: 'Offline sync',
  translated: 'Offline-Abgleich prüfen',
  free: 'Take a snapshot'
}

testProject(example)
testFreshPages({...example, getProject: () => project, source: 'src/content/docs/index.md', devFlags: []})
