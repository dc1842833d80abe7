import {readdirSync, readFileSync} from 'node:fs'
import {unified} from 'unified'
import {expect, test} from 'vitest'
import {manifestOf} from '../support/packages.js'

const exportsOf = {
  'checklist-format': [
    'checklistMimeType',
    'describeRecurrence',
    'nextOccurrence',
    'parseTick',
    'stringifyTick',
    'validateChecklist'
  ],
  'mdast-util-checklist': [
    'addTask',
    'checklistToMarkdown',
    'checklistsToMdast',
    'filterTasks',
    'findTasks',
    'liftChecklists',
    'moveTasks',
    'renameTask',
    'setTaskDone',
    'setTaskField',
    'updateSummary',
    'updateTask'
  ],
  'remark-checklist': ['default'],
  'remark-checklist/core': ['default'],
  'rehype-checklist/core': ['checklistSchema', 'default'],
  'remark-checklist-json': ['default'],
  'remark-checklist-toc': ['default'],
  'rehype-checklist': ['checklistSchema', 'default'],
  'remark-lint-checklist': ['default', 'lintChecklists'],
  'checklist-project': ['loadProject'],
  'checklist-project/edit': ['editProject'],
  'checklist-views': ['toCalendar', 'toDashboard', 'toMermaid'],
  'remark-checklist-project': ['default'],
  'checklist-site/astro': ['default'],
  'checklist-site/docusaurus': ['default'],
  'checklist-site/rspress': ['default'],
  'satteri-checklist': ['checklistHast', 'checklistMdast']
}

test.each(Object.entries(exportsOf))('the exports of %s, also through the suite', async (name, expected) => {
  expect(Object.keys(await import(name)).sort()).toEqual(expected)
  expect(
    Object.keys(
      await import(new URL(manifestOf().exports[`./${name}`], new URL('../../', import.meta.url)).href)
    ).sort()
  ).toEqual(expected)
})

test.each([
  ['remark-checklist', {gfmonly: true}, 'expected `gfmOnly`, `boxless`'],
  ['remark-checklist', {boxless: 'yes'}, 'expected `true` or `false`'],
  ['remark-checklist-json', {scope: 'file'}, 'expected `section` or `document`'],
  ['remark-checklist-json', 'markdown', 'expected an object'],
  ['remark-checklist-toc', {count: 'some'}, 'expected `all`, `leaves` or `top`'],
  ['remark-checklist-toc', {heading: '('}, 'a regular expression'],
  ['remark-checklist-toc', {maxDepth: 7}, 'from `1` to `6`'],
  ['remark-checklist-toc', {overdue: true}, 'without `today`'],
  ['remark-checklist-toc', {wording: {total: 'All done'}}, '`{counts}`'],
  ['rehype-checklist', {today: new Date(0)}, 'such as `2027-03-01`'],
  ['rehype-checklist', {wording: {late: 'x'}}, '`overdue`'],
  ['remark-lint-checklist', {rules: {nope: 'warn'}}, '`malformed-field`'],
  ['remark-lint-checklist', {rules: {overdue: 'loud'}}, '`off`, `warn` or `error`'],
  ['remark-lint-checklist', {rules: {overdue: 'warn'}}, 'without `today`']
])('%s throws at once on %j', async (name, options, message) => {
  const {default: plugin} = await import(name)
  expect(() => unified().use(plugin, options).freeze()).toThrow(message)
})

test.each([
  ['checklistMdast', {tasks: true}, 'Unexpected option `tasks` of `checklistMdast`'],
  ['checklistMdast', {dialects: ['notion']}, '`obsidian`'],
  ['checklistMdast', {json: 'markdown'}, 'expected an object, `true` or `false`'],
  ['checklistMdast', {json: {scope: 'file'}}, 'expected `section` or `document`'],
  ['checklistMdast', {summary: {heading: '('}}, 'a regular expression'],
  ['checklistHast', {today: 'soon'}, 'such as `2027-03-01`']
])('%s throws at once on %j', async (name, options, message) => {
  const plugins = await import('satteri-checklist')
  expect(() => plugins[name](options)).toThrow(message)
})

const sources = readdirSync(new URL('../../packages/', import.meta.url), {recursive: true})
  .filter((name) => /^[^/]+\/src\/.*\.c?ts$/.test(name))
  .map((name) => [name, readFileSync(new URL(`../../packages/${name}`, import.meta.url), 'utf8')])

test('nothing is exported that no other file uses', () => {
  const used = new Set(
    sources.flatMap(([name, text]) => {
      const forwards = /^(?:checklist-format|mdast-util-checklist)\/src\/[\w-]+\/index\.ts$/.test(name)
      return forwards
        ? []
        : (text
            .match(/^(?:import|export) (?:type )?\{[^}]*\} from|.*\bimport\(.*/gm)
            ?.join()
            .match(/\w+/g) ?? [])
    })
  )
  const exported = sources
    .filter(([name]) => !name.endsWith('src/index.ts'))
    .flatMap(([, text]) => text.match(/(?<=^export (?:async )?(?:function\*?|const|class|interface|type) )\w+/gm) ?? [])
  expect(exported.length).toBeGreaterThan(100)
  expect(exported.filter((name) => !used.has(name))).toEqual([])
})
