import {updateSummary} from 'mdast-util-checklist'
import {visit} from 'unist-util-visit'
import {expect, test} from 'vitest'
import {checklistsOf, lines, summarize} from '../support/pipeline.js'

const body = lines(
  '## Build',
  '',
  '* [x] a [a:ana]',
  '* [ ] b [a:raj] [dd:2027-02-01]',
  '',
  '#### API',
  '',
  '* [ ] c [dd:2027-04-01]',
  '',
  '## Ship',
  '',
  '[id:other]',
  '',
  '* ?[ ] d'
)
const plan = `# Plan\n\n## Task summary\n\n${body}`
const summaryOf = (source, options, rest) =>
  /## Task summary\n\n([\s\S]*?)\n\n#/.exec(String(summarize(source, options, rest)))[1].split('\n')
const [build, api, ship] = ['[Build](#build) — 1/3 (33%)', '[API](#api) — 0/1 (0%)', '[Ship](#ship) — 0/0']

test.each([
  [{}, [`* ${build}`, `  * ${api}`, `* ${ship}`]],
  [{maxDepth: 3}, [`* ${build}`, `* ${ship}`]],
  [{minDepth: 3}, [`* ${api}`]],
  [{skip: 'bui.*'}, [`* ${api}`, `* ${ship}`]],
  [{ordered: true}, [`1. ${build}`, `   1. ${api}`, `2. ${ship}`]],
  [{tight: false}, [`* ${build}`, '', `  * ${api}`, '', `* ${ship}`]],
  [{today: '2027-03-01', nextDue: true, maxDepth: 2}, [`* ${build}, 1 overdue, next due 2027-04-01`, `* ${ship}`]],
  [{openTasks: true, skip: 'ship'}, [`* ${build}`, '  * [b](#build)', `  * ${api}`, '    * [c](#api)']],
  [
    {assignees: true, skip: 'api|ship'},
    [`* ${build}`, '  * ana: 1/1 (100%)', '  * raj: 0/1 (0%)', '  * Unassigned: 0/1 (0%)']
  ]
])('%j', (options, entries) => {
  expect(summaryOf(plan, options)).toEqual(['Total: 1/3 (33%)', '', ...entries])
  expect(String(summarize(String(summarize(plan, options))))).toBe(String(summarize(plan)))
})

test('other wording replaces the default, and is left with a message once it is unknown', () => {
  const wording = {total: ({counts}) => `${counts} erledigt`, entry: ': {counts}'}
  const german = String(summarize(String(summarize(plan)), {wording}))
  expect(german).toContain('## Task summary\n\n1/3 (33%) erledigt\n\n* [Build](#build): 1/3 (33%)\n')
  expect(german).toBe(String(summarize(plan, {wording})))

  const file = summarize(german)
  expect(String(file)).toMatch(/Total: 1\/3[\s\S]*erledigt\n\n\* \[Build\]\(#build\): 1\/3/)
  expect(file.messages.map(({ruleId, line}) => `${line} ${ruleId}`)).toEqual(['5 unknown-summary', '7 unknown-summary'])
})

test('sets the data, with or without a heading', () => {
  expect(summarize(body, {today: '2027-03-01', maxDepth: 2}).data.checklistSummary).toEqual({
    done: 1,
    total: 3,
    percent: 33,
    overdue: 1,
    nextDue: '2027-04-01',
    sections: [
      {id: 'build', title: 'Build', depth: 2, done: 1, total: 3, percent: 33, overdue: 1, nextDue: '2027-04-01'},
      {id: 'api', title: 'API', depth: 4, done: 0, total: 1, percent: 0, overdue: 0, nextDue: '2027-04-01'},
      {id: 'ship', title: 'Ship', depth: 2, done: 0, total: 0, percent: undefined, overdue: 0}
    ]
  })
})

test.each([
  'We shipped 3/5 (60%) of it last week.',
  'Last week: 3/5 (60%)',
  '* [Build](#build) covered 3/5 (60%)',
  'We closed 3/5 (60%). Ask legal.\n\n* [Build](#build) covered 3/5 (60%)',
  '* [Build](#build)',
  '* [ ] [Build](#build) — 1/2 (50%)',
  '* Budget — 3/5 (60%)',
  '> Total: 3/5 (60%)',
  'Grand Total: 3/5 (60%)'
])('%j under the heading survives', (prose) => {
  const source = `## Task summary\n\n${prose}\n\n${body}`
  expect(String(summarize(source))).toContain(`${prose.replace(/^\* /, ' ')}\n`)
  expect(updateSummary(source)).toContain(`\n${prose}\n`)
})

test('items that the author added to the summary survive', () => {
  const source = `## Task summary\n\nTotal: 0/0\n\n* [Old](#old) — 0/0\n* [ ] mine\n\n${body}`
  for (const result of [String(summarize(source)), updateSummary(source)]) {
    expect(result).not.toContain('Old')
    expect(checklistsOf(result)[0]).toEqual({
      $spec: 'checklist/1.0',
      id: 'task-summary',
      title: 'Task summary',
      items: [{id: '1', text: 'mine'}]
    })
  }
})

test('links go to the ids of a host, of Tick titles, and of headings with footnotes', () => {
  const before = [
    () => (tree) =>
      visit(tree, {type: 'heading', depth: 3}, (node) => void Object.assign(node, {data: {hProperties: {id: 'My.Id'}}}))
  ]
  const source = '## Task summary\n\n## A[^1]\n\n-- *B*\n- [] b\n\n### C\n\n- [ ] c\n\n[^1]: n'
  expect(summaryOf(source, {}, {before}).slice(2)).toEqual([
    '* [A](#a1) — 0/2 (0%)',
    '  * [*B*](#b) — 0/1 (0%)',
    '  * [C](#My.Id) — 0/1 (0%)'
  ])
})

test('`parents` shows headings in containers', () => {
  const source = '## Task summary\n\n# Z\n\n> # A\n>\n> - [ ] a'
  expect(summaryOf(source)).toEqual(['Total: 0/1 (0%)'])
  expect(summaryOf(source, {parents: ['root', 'blockquote']})[2]).toBe('* [A](#a) — 0/1 (0%)')
})

test.each([
  [
    '\uFEFF## Task summary\r\n## A\r\n-   [x]  a  ',
    '\uFEFF## Task summary\r\n\r\nTotal: 1/1 (100%)\r\n\r\n- [A](#a) — 1/1 (100%)\r\n\r\n## A\r\n-   [x]  a  '
  ],
  [
    '# A\n- [x] a\n\nTask summary\n===',
    '# A\n- [x] a\n\nTask summary\n===\n\nTotal: 1/1 (100%)\n\n- [A](#a) — 1/1 (100%)'
  ],
  [
    '# Task summary\n\n    code\n# A\n- [x] a',
    '# Task summary\n\nTotal: 1/1 (100%)\n\n- [A](#a) — 1/1 (100%)\n\n<!---->\n\n    code\n# A\n- [x] a'
  ],
  [
    '# Task summary\n\n0/0\n\n- [A](#a) — 0/0\n# A\n- [x] a',
    '# Task summary\n\nTotal: 1/1 (100%)\n\n- [A](#a) — 1/1 (100%)\n\n# A\n- [x] a'
  ],
  ['# Task summary\nTotal: 1/1 (100%)\n+   [_A_](#a) — 1/1 (100%)\n# *A*\n- [x] a'],
  ['- [x] no heading']
])('in the source: %j', (source, expected = source) => {
  expect(updateSummary(source)).toBe(expected)
})
