import {findTasks, setTaskDone, updateTask} from 'mdast-util-checklist'
import {visit} from 'unist-util-visit'
import {describe, expect, test} from 'vitest'
import {convert, render, rulesOf} from '../support/pipeline.js'

const lift = {dialects: ['labels']}
const read = (words, options = lift) => findTasks(`- [ ] ${words}\n`, options)[0]
const rulesFor = (words) => rulesOf(convert(`- [ ] ${words}\n`, {lift})).filter((rule) => rule.endsWith('-field'))
const day = '2027-03-01'

describe('reading', () => {
  test.each([
    ['A (owner: @ana, due: 2027-03-01)', ['ana'], day],
    ['A (DUE DATE: Monday, 1 March 2027; Assignee: Dr. J. Li)', ['Dr. J. Li'], day],
    ['A (**Owner:** R&amp;D | **Due**: Mar 1st, 2027)', ['R&D'], day],
    ['A (owner: @ana and @raj-k @org/web)', ['ana', 'raj-k', 'org/web'], undefined],
    ['A (Owners: Ana Li, Raj and Kim, due by 2027/3/1)', ['Ana Li', 'Raj', 'Kim'], day],
    ['A (owner: ana@example.com due: 2027-03-01)', ['ana@example.com'], day],
    ['A (owner: [@ana](https://example.com/ana),\n  due: 2027-03-01)', ['ana'], day],
    ['A (owners: Ana\n  Li, bob,\n  Kim, due: March 1,\n  2027)', ['Ana Li', 'bob', 'Kim'], day],
    ['A *(due 2027-03-01 9:30)*', [], `${day}T09:30`],
    ['A（负责人：张三，截止日期：2027年3月1日）', ['张三'], day],
    ['A @due(2027-03-01) @done(2027-01-01)', [], day]
  ])('%j leaves the text', (words, assignees, due) => {
    const task = read(words)
    expect([task.text, task.assignees, task.due, rulesFor(words)]).toEqual(['A', assignees, due, []])
    expect(String(convert(`* [ ] ${words}\n`, {lift}))).toBe(`* [ ] ${words.replaceAll('\n  ', ' ')}\n`)
  })

  test.each([
    ['A - Owner: Ana Li - Deadline: 2027-03-01', ['Ana Li'], day],
    ['Fix it. Owner: Ana. Due: 2027-03-01.', ['Ana'], day],
    ['A — Owner: Ana Li / Raj + QA / if there is time', ['Ana Li', 'Raj', 'QA'], undefined],
    ['A (owner: ana, if she has time)', ['ana'], undefined],
    ['A [Owner: ana] (due: 2027-03-01 at the latest)', ['ana'], day],
    ['Pay what is due 1 March 2027 in cash', [], day],
    ['Ship. Owner: Ana will call the vendor', ['Ana'], undefined],
    ['A (due: 2027-03-01 14:00 UTC)', [], day],
    ['A (owner: TBD, due: 2027-03-01)', [], day],
    ['Owner: @ana writes it', ['ana'], undefined]
  ])('%j stays in the text', (words, assignees, due) => {
    const task = read(words)
    expect([task.text, task.assignees, task.due, rulesFor(words)]).toEqual([words, assignees, due, []])
  })

  test.each([
    'Explain the delay (due to the outage)',
    'Ask the owner: is the flat free?',
    'Ask Bo, owner: is the flat free?',
    'Owner: sign the form',
    'Talk to the **owner**: Bo has keys',
    'A, owner: she has keys',
    'A (owner: to be decided, owner: none yet)',
    'A ~~due 2027-03-01 (owner: Ana) @due(2027-03-01)~~',
    'Move the deadline: it is too close',
    'The deadline 2027-03-01 has moved',
    'Chase what is overdue 2027-03-01',
    'Pay what is due: rent and gas',
    'Add the field `(owner: ana)` and [due: 2027-03-01](x.md)',
    'A (co-owner: ana, due: TBD)',
    'A (due 3 days later)',
    'A (due:: 2027-03-01)',
    'A \\@due(2027-03-01)'
  ])('%j is no field', (words) => {
    const {assignees, due} = read(words)
    expect([assignees, due, rulesFor(words)]).toEqual([[], undefined, []])
  })

  test.each([
    'A (owner: ana, due: 04/03/2027)',
    'A (due 2027-02-30)',
    'A (due March 4)',
    'A, deadline: next Friday',
    'A @due(soon)'
  ])('the date of %j stays in the text, and gets a message', (words) => {
    expect([read(words).text, read(words).due, rulesFor(words)]).toEqual([words, undefined, ['malformed-field']])
  })

  test('parentheses with a second date stay whole', () => {
    const words = 'A (owner: ana, due: 2027-04-01)'
    expect(read(`${words} [dd:${day}]`)).toMatchObject({text: words, due: day, assignees: ['ana']})
    expect(rulesFor(`${words} [dd:${day}]`)).toEqual(['repeated-field'])
  })

  test('a person who stays in the text keeps their link', () => {
    const {html} = render('- [ ] A, owner: [Ana Li](/ana)', {lift})
    expect(html).toMatch(/data-checklist-value="Ana Li"[^>]*><a href="\/ana">Ana Li<\/a>/)
  })

  test('a text can have thousands of labels', () => {
    expect(read('owner: a, '.repeat(5000)).assignees).toEqual(['a'])
  })
})

describe('edits', () => {
  const bold = 'A — **Owner:** Ana Li, **Due:** Mar 9, 2027'
  const both = 'A (owner: @ana, due: 2027-03-09)'
  const clear = {due: null, assignee: null}

  test.each([
    [bold, {due: day, assignee: 'raj'}, 'A — **Owner:** raj, **Due:** 2027-03-01'],
    [bold, {due: null}, 'A — **Owner:** Ana Li'],
    [bold, {assignee: null}, 'A — **Due:** Mar 9, 2027'],
    [bold, clear, 'A'],
    [bold, {text: 'B'}, 'B (owner: Ana Li) (due: Mar 9, 2027)'],
    [both, {assignee: 'Ana Li'}, 'A (owner: Ana Li, due: 2027-03-09)'],
    [both, {add: {assignee: 'raj'}}, 'A (owner: @ana, @raj, due: 2027-03-09)'],
    [both, {add: {assignee: 'Ana Li'}}, 'A (owner: @ana, due: 2027-03-09, owner: Ana Li)'],
    [both, {assignee: 'a)*b'}, 'A (due: 2027-03-09) [a:a)&#x2A;b]'],
    [both, {assignee: null}, 'A (due: 2027-03-09)'],
    [both, {due: null}, 'A (owner: @ana)'],
    [`${both} now`, clear, 'A now'],
    [both, {text: 'B'}, 'B (owner: @ana, due: 2027-03-09)'],
    ['A (owners: @ana, @raj, @kim)', {remove: {assignee: ['ana', 'kim']}}, 'A (owners: @raj)'],
    ['A (owner: @ana, due: soon)', {due: day}, 'A (owner: @ana, due: 2027-03-01)'],
    ['A (owner: TBD, due: n/a)', {assignee: 'Raj', due: day}, 'A (owner: Raj, due: 2027-03-01)'],
    ['A. Owner: Ana will call', {assignee: 'Raj'}, 'A. Owner: Raj will call'],
    ['A (owner: Ana\n  Li)', {assignee: 'Raj'}, 'A (owner: Raj)'],
    ['A (due: ~~2027-01-01~~ 2027-04-01)', {due: day}, 'A (due: ~~2027-01-01~~ 2027-03-01)'],
    ['A due:2027-03-02 now', clear, 'A now'],
    ['A (costs 40; deadline: 2027-03-02)', clear, 'A (costs 40)'],
    ['A (owner: ana, if she can)', clear, 'A (if she can)'],
    ['Fix it. Owner: Ana. Due: 2027-03-01.', clear, 'Fix it.'],
    ['A _(owner: ana)_ due:2027-03-02', clear, 'A'],
    ['A（担当: 田中、期限: 2027/03/05）', {assignee: '佐藤', due: null}, 'A（担当: 佐藤）'],
    ['A @due(2027-03-09)', {due: day}, 'A @due(2027-03-01)'],
    ['A', {assignee: 'ana', due: day}, 'A (owner: @ana, due: 2027-03-01)']
  ])('%s with %j', (words, changes, expected) => {
    expect(updateTask(`- [ ] ${words}\n`, read(words).reference, changes, lift)).toBe(`- [ ] ${expected}\n`)
  })

  test('labels in a bullet below a task are read, changed and removed', () => {
    const source = '- [ ] A\n  - **Owner**: Ana\n  - Ask Bo, due 2027-01-01\n  - 截止：Week 1\n'
    const [task] = findTasks(source, lift)
    expect([task.assignees, task.due, rulesOf(convert(source, {lift}))]).toEqual([
      ['Ana'],
      undefined,
      ['malformed-field']
    ])
    const update = (changes) => updateTask(source, task.reference, changes, lift)
    expect(update({due: day, assignee: 'Raj'})).toBe(source.replace('Ana', 'Raj').replace('Week 1', day))
    expect(update(clear)).toBe('- [ ] A\n  - Ask Bo, due 2027-01-01\n')
    const {html} = render(update({due: day}), {lift, html: {today: '2027-04-01'}})
    expect(html).toContain('checklist-overdue')
  })

  test('a task that is opened again loses its date of completion', () => {
    const source = '- [x] A @done(2027-01-01)\n'
    expect(setTaskDone(source, findTasks(source, lift)[0].reference, false, lift)).toBe('- [ ] A\n')
  })

  test.each([
    'Pay what is due 1 March 2027',
    'A (due: 2027-03-01 or earlier)',
    'A (due: 2027-03-01?)',
    'A. Owner: Ana will call'
  ])('the value in the sentence %j is not removed', (words) => {
    expect(() => updateTask(`- [ ] ${words}\n`, read(words).reference, clear, lift)).toThrow('part of a sentence')
  })

  test('new text that looks like labels stays text', () => {
    const text = 'A (owner: @ana, @raj, due: soon), due 2027-03-01 @due(2027-03-01)'
    const [task] = findTasks(updateTask('- [ ] A', read('A').reference, {text}, lift), lift)
    expect([task.text, task.assignees, task.due]).toEqual([text, [], undefined])
  })

  test('the next copy of a recurring task has its date where it was', () => {
    const source = `- [ ] ${both} [recur:weekly]\n`
    expect(setTaskDone(source, findTasks(source, lift)[0].reference, true, lift)).toContain(
      '- [ ] A (owner: @ana, due: 2027-03-16)'
    )
  })

  test('a value that a plugin has changed is written in its place', () => {
    const change = () => (tree) => visit(tree, {key: 'due'}, (node) => void Object.assign(node, {value: day}))
    expect(String(convert(`* [ ] ${both}\n`, {lift, after: [change]}))).toBe('* [ ] A (owner: @ana, due: 2027-03-01)\n')
  })

  test('with `github`, a mention after a label is a value of that label', () => {
    const options = {dialects: ['github', 'labels']}
    const words = 'A — Owner: @ana, Due: 2027-03-01'
    expect(updateTask(`- [ ] ${words}\n`, read(words, options).reference, {assignee: 'raj'}, options)).toBe(
      `- [ ] ${words.replace('ana', 'raj')}\n`
    )
  })
})
