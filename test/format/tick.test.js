import {parseTick, stringifyTick, validateChecklist} from 'checklist-format'
import fc from 'fast-check'
import {describe, expect, test} from 'vitest'
import {awkward, check, day, joined} from '../support/arbitraries.js'
import {checklist, checklistsOf} from '../support/pipeline.js'
import {hasShared, readShared} from '../support/schema.js'

test.each([
  ['\uFEFF   - [ X ] a_b_\r      c', [{text: 'a_b_ c', done: true}]],
  [
    '- ?a\n- ? [a:x] [x] b\n- [] ? c',
    [{text: 'a', tags: ['optional']}, {text: 'b', done: true, assignee: 'x', tags: ['optional']}, {text: '? c'}]
  ],
  ['- \\[x] a \\[a:x] &amp; [a:R&amp;D]', [{text: '[x] a [a:x] &amp;', assignee: 'R&D'}]],
  ['- a\\\n\n\\\nb\\', [{text: 'a\n\nb\\'}]],
  ['- a\n-b\n--c\n* d', [{text: 'a -b --c * d'}]],
  ['- []\nlate text', [{text: 'late text'}]],
  [
    '~~~text\n- [/] a [attach:p](./p(1).pdf "application/pdf")\n~~~',
    [{text: 'a', tags: ['in-progress'], attach: [{name: 'p', url: './p(1).pdf', type: 'application/pdf'}]}]
  ]
])('reads %j', (text, items) => {
  expect(parseTick(text)[0].items).toEqual(items.map((item, index) => ({id: String(index + 1), ...item})))
})

test('reports what it cannot read, with places', () => {
  const problems = []
  parseTick('intro\n- [x]glued\n  - a [dd:soon] [after:9]\n- []', {
    onProblem: ({ruleId, place}) => problems.push(`${place.start.line}:${place.start.column} ${ruleId}`)
  })
  expect(problems).toEqual([
    '1:1 stray-text',
    '2:3 malformed-box',
    '3:7 malformed-field',
    '3:17 unknown-after',
    '4:3 malformed-box'
  ])
})

test('reports tasks that have run into the line of their title', () => {
  const reasons = []
  expect(parseTick('-- Trip - [] Pack - [x] Go', {onProblem: ({reason}) => reasons.push(reason)})).toEqual([])
  expect(reasons).toEqual([expect.stringContaining('task in a title')])
})

test('the writer reports each thing that Tick cannot hold', () => {
  const paths = []
  const items = [
    {
      id: 'x',
      text: 'a\n- b',
      pri: 1,
      due: '2027-03-01T09:00:00Z',
      tags: ['optional', 'y'],
      notes: 'n',
      items: [{id: '1.1', text: 'c', done: true, due: 'soon'}]
    },
    {id: '2', text: 'd', recur: 'FREQ=DAILY', after: 'x', attach: [{name: 'n', url: 'u'}]}
  ]
  expect(stringifyTick(checklist(items, {desc: 'd'}), {onProblem: ({path}) => paths.push(path)})).toBe(
    '-- C\n- ?[] a - b [dd:2027-03-01]\n- [x] c\n- [] d\n'
  )
  expect(paths).toEqual([
    '/desc',
    ...[
      '0/id',
      '0/text',
      '0/due',
      '0/tags',
      '0/pri',
      '0/notes',
      '0/items',
      '0/items/0/due',
      '1/recur',
      '1/after',
      '1/attach'
    ].map((path) => `/items/${path}`)
  ])
})

test('the writer refuses an invalid checklist', () => {
  expect(() => stringifyTick([checklist([])])).toThrow(/invalid checklist.*`\/0\/items`/)
})

test('what Tick can hold comes back the same', () => {
  const text = fc
    .array(
      awkward.filter((line) => !/^(?:--?(?:\s|$)|[`~]{3,}$)/.test(line)),
      {minLength: 1, maxLength: 3}
    )
    .map((all) => all.join('\n'))
  const item = fc.record(
    {text, done: fc.constant(true), due: day, assignee: awkward, tags: fc.constant(['optional'])},
    {requiredKeys: ['text']}
  )
  check(300, fc.array(item, {minLength: 1, maxLength: 4}), (items) => {
    const checklists = [checklist(items.map((each, index) => ({id: String(index + 1), ...each})))]
    expect(parseTick(stringifyTick(checklists, {onProblem: (problem) => expect.unreachable(problem.message)}))).toEqual(
      checklists
    )
  })
})

test('any text gives valid checklists, the same as in a fence', () => {
  const part = fc.oneof(
    awkward,
    fc.string({unit: 'binary', maxLength: 2}),
    fc.constantFrom('\n', '\n- ', '\n- ', '\n-- ', '\r\n', '\\\n', '[', ']', '[a:', '?', ' ')
  )
  check(400, joined(part, 14), (text) => {
    const checklists = parseTick(text)
    expect(checklists.flatMap(validateChecklist).filter(({fatal}) => fatal)).toEqual([])
    fc.pre(!/\0|~{8}/.test(text))
    expect(checklistsOf(`~~~~~~~~tick\n${text}\n~~~~~~~~`)).toEqual(checklists)
  })
})

describe.runIf(hasShared)('the examples of the Tick guide', () => {
  // The guide is not ours to copy, so its examples are found by their lines, and their results told by shape.
  const examples = hasShared ? readShared('reference/tick-syntax.txt').split('\n') : []
  const from = (start, length) => {
    const index = examples.findIndex((line) => line.startsWith(start))
    return examples.slice(index, index + length).join('\n')
  }
  const shapeOf = ({text, done, tags, due, assignee}) =>
    `${text.split(/\s/).length}${text.includes('\n') ? 'n' : ''}${done ? 'x' : ''}${tags ? '?' : ''}${due ? 'd' : ''}${assignee ? 'a' : ''}`

  test.each([
    ['- [x] Finalize m', 2, {'default-tasklist': '3xda 3?'}],
    ['- [a:dev123]', 3, {'default-tasklist': '3a 2da 2da'}],
    ['-- Marketing', 3, {'marketing-launch': '3 2xa'}],
    ['- [] Write user', 2, {'default-tasklist': '3 3x'}],
    ['-- Default', 3, {'default-tasklist': '3 3x'}],
    ['-- Sprint', 6, {'sprint-planning': '7 3 7n'}],
    ['-- Design', 8, {'design-phase': '2 4xa', 'development-phase': '3a 7n 3?d'}]
  ])('%s', (start, length, expected) => {
    const text = from(start, length)
    const checklists = parseTick(text)
    expect(Object.fromEntries(checklists.map(({id, items}) => [id, items.map(shapeOf).join(' ')]))).toEqual(expected)
    expect(checklistsOf(`\`\`\`tick\n${text}\n\`\`\``)).toEqual(checklists)
    expect(checklistsOf(text)).toEqual(checklists)
  })
})
