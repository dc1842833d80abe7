import {spawnSync} from 'node:child_process'
import {symlinkSync} from 'node:fs'
import {join} from 'node:path'
import remarkChecklist from 'remark-checklist'
import remarkChecklistJson from 'remark-checklist-json'
import remarkLintChecklist from 'remark-lint-checklist'
import remarkMessageControl from 'remark-message-control'
import recommended from 'remark-preset-lint-recommended'
import remarkStringify from 'remark-stringify'
import {expect, test} from 'vitest'
import {project, root} from '../support/command.js'
import {lines, parser, rulesOf} from '../support/pipeline.js'

// Each rule's own example is in docs/lint-rules.md, which docs.test.js runs.

const run = (source, ...plugins) => parser().use(plugins).use(remarkStringify).processSync(source)
const lint = (source, config) => run(source, [remarkLintChecklist, config])

test('a message has an exact place, and the nodes around it', () => {
  const [message] = lint('# A\n\n> - [ ] 😀 [a:ana@example.com] [dd:soon]\n').messages
  expect(message).toMatchObject({
    source: 'remark-lint',
    ruleId: 'checklist-malformed-field',
    fatal: false,
    place: {start: {line: 3, column: 32}, end: {column: 41}}
  })
  expect(message.ancestors.map(({type}) => type).join()).toBe('root,blockquote,checklist,list,listItem,paragraph,text')
})

test.each([
  [undefined, [false, false]],
  ['error', [true, true]],
  [
    [2, {rules: {'empty-task': 'warn'}}],
    [false, true]
  ],
  [{rules: {'empty-task': 'off', 'malformed-field': 'error'}}, [true]],
  [['off'], []]
])('severities with %j', (config, expected) => {
  expect(lint('- [ ] [a:x]\n- [ ] a [pri:9]\n', config).messages.map(({fatal}) => fatal)).toEqual(expected)
})

test.each([
  '- [x] a [after:2]\n- [-] b',
  '- [x] a\n  - ?[ ] b\n  - [-] c',
  '- [ ] a [recur:monthly] [dd:2027-01-28]',
  '- [ ] a [recur:FREQ=MONTHLY;INTERVAL=6] [dd:2027-01-31]',
  '- [ ] a [recur:yearly] [dd:2027-01-31]',
  '- [ ] a \\[dd:soon] \\[note:x]',
  '# A\n- [ ] a [id:a]\n# B\n- [ ] b [after:a]'
])('%j is clean', (source) => {
  expect(lint(source).messages).toEqual([])
})

test('finds the fields and boxes that a remark without our plugin has escaped', () => {
  const escaped = String(
    run('# A\n\n[author:ana]\n\n- [ ] a [dd:2027-03-01] [a:ana@example.com]\n- [/] b\n- ?[ ] c\n- \\[x] d\n')
  )
  expect(rulesOf(lint(escaped))).toEqual([...Array(5).fill('checklist-escaped-field'), 'checklist-unread-task'])
})

test.each([[[]], [[recommended]]])('obeys comments, also where text has no position', (preset) => {
  const source = lines(
    '<!--lint disable checklist-malformed-box-->',
    '',
    '- [x]a [a:ana@example.com]',
    '',
    '<!--lint enable checklist-malformed-box-->',
    '',
    '- [x]b [a:ana@example.com]',
    '',
    '<!--lint ignore-->',
    '',
    '- [ ] c [pri:9]',
    '',
    'Text.',
    '',
    '- [ ] d [pri:9]'
  )
  const {messages} = run(source, remarkLintChecklist, ...preset, remarkChecklistJson)
  expect(messages.map(({line, ruleId}) => `${line} ${ruleId}`).sort()).toEqual([
    '15 checklist-malformed-field',
    '7 checklist-malformed-box'
  ])
})

test('a problem gets one message, in any order of plugins', () => {
  const source = '- [ ] a [dd:soon] [after:x]\n- [x]glued\n'
  for (const plugins of [
    [remarkChecklist, remarkChecklistJson, remarkLintChecklist],
    [remarkLintChecklist, remarkChecklistJson, remarkChecklist]
  ]) {
    expect(rulesOf(run(source, ...plugins, recommended)).sort()).toEqual([
      'checklist-malformed-box',
      'checklist-malformed-field',
      'checklist-unknown-after'
    ])
  }
})

test('through remark-cli, before the recommended preset', () => {
  const folder = project({
    '.remarkrc': JSON.stringify({
      plugins: [
        'remark-gfm',
        ['remark-lint-checklist', {rules: {'unknown-after': 'error'}}],
        'remark-preset-lint-recommended'
      ]
    }),
    'plan.md': lines(
      '# A',
      '',
      '[author:ana]',
      '',
      '- ?[ ] a [dd:2027-03-01][a:ana]',
      '- [/] b [after:x] [pri:9]',
      '-   [-] c [broken]',
      '',
      '```tick',
      '- [] d [a:raj]',
      '```'
    )
  })
  symlinkSync(join(root, 'node_modules'), folder.path('node_modules'))
  const {status, stderr} = spawnSync(join(root, 'node_modules/.bin/remark'), ['plan.md', '--no-stdout', '--no-color'], {
    cwd: folder.cwd,
    encoding: 'utf8'
  })
  expect(
    [...stderr.matchAll(/^(\d+:\d+)\S* +(\w+) .* (\S+) +remark-lint$/gm)].map((match) => match.slice(1).join(' '))
  ).toEqual([
    '6:9 error checklist-unknown-after',
    '6:19 warning checklist-malformed-field',
    '7:5 warning list-item-indent',
    '7:11 warning no-undefined-references'
  ])
  expect(status).toBe(1)
})

test.each([
  ['- [ ] a [pri:9]\n\n<!--lint disable-->\n\n- [ ] b [pri:9]', [1]],
  ['<!-- lint the docs -->\n\n- [ ] a [pri:9]', [3]],
  ['<!--lint disable-->\n\n- [ ] a [pri:9]\n\n<!--lint enable checklist-malformed-field-->\n\n- [ ] b [pri:9]', [7]],
  ['<!--lint disable other-->\n\n- [ ] a [pri:9]', [3]],
  ['<!--lint disable-->\n\n<!--lint ignore-->\n\nText\n\n- [ ] a [pri:9]', []]
])('a comment holds from where it stands: %j', (source, expected) => {
  expect(lint(source).messages.map(({line}) => line)).toEqual(expected)
})

test('the `disable` option of remark-message-control silences a rule, and its gaps do not', () => {
  const source = '- [x]a me@example.com\n- [>] b me@example.com\n- [ ] c me@example.com [asignee:x]\n'
  const found = (disable) =>
    run(source, remarkLintChecklist, [
      remarkMessageControl,
      {name: 'lint', source: 'remark-lint', disable}
    ]).messages.map(({line, column}) => `${line}:${column}`)
  expect(found([])).toEqual(['1:3', '2:3', '3:24'])
  expect(found(['checklist-malformed-box', 'checklist-suspect-field'])).toEqual(['2:3'])
})

test.each(['FREQ=DAILY;COUNT=2;UNTIL=2027-04-01', 'FREQ=WEEKLY;BYMONTHDAY=1'])(
  '%s gets a warning, never an error',
  (rule) => {
    expect(lint(`- [ ] a [recur:${rule}] [dd:2027-03-01]`, 'error').messages).toMatchObject([
      {ruleId: 'checklist-recurrence', fatal: false}
    ])
  }
)
