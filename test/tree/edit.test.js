import {findTasks, setTaskDone, setTaskField} from 'mdast-util-checklist'
import {describe, expect, test} from 'vitest'
import {lines} from '../support/pipeline.js'

const last = (source, options) => findTasks(source, options).at(-1).reference

describe('ticking changes only the box, here marked `@`', () => {
  test.each([
    '```\n- [ ] a\n```\n\n<!--\n- [ ] a\n-->\n\n- @ a',
    '- @ (draft) [ ] a',
    '- @ [guide](/g) a',
    '- @ **bold**',
    '- @ [ ] twice',
    '> - @ a',
    '- - @ a',
    '- [ ] a\n- @ a\n',
    '\uFEFF---\r\ntitle: "- [ ] 😀"\r\n---\r\n\r\n😀😀\r\n\r\n1.\t@ a  \r\n',
    '---\n- @ after a rule that is no front matter',
    '- [a:😀] ? @ a',
    '- [r]: /u\n  @ a',
    '- [ ] a\r- @ b\r',
    '> ```tick\r\n> -- A\r\n>   - [a:x] @ a\r\n> ```'
  ])('%j', (template) => {
    const [open, done] = ['[ ]', '[x]'].map((box) => template.replace('@', box))
    expect(setTaskDone(open, last(open), true)).toBe(done)
    expect(setTaskDone(done, last(open), false)).toBe(open)
    expect(setTaskDone(done, last(open), true)).toBe(done)
  })

  test.each([
    ['- [] a', '- [x] a'],
    ['- [/] a', '- [x] a'],
    ['-- T\n- [x] a\n- ? b', '-- T\n- [x] a\n- ? [x] b'],
    ['- [x] a\n- *b*', '- [x] a\n- [x] *b*', {boxless: true}],
    ['\uFEFF-- T\r\n  - *a*', '\uFEFF-- T\r\n  - [x] *a*', {format: 'tick'}]
  ])('%j', (source, expected, options) => {
    expect(setTaskDone(source, last(source, options), true, options)).toBe(expected)
  })
})

describe('a reference', () => {
  test.each([
    ['moved down', '- [ ] a\n- [ ] b', 'New\n\n* [ ] c\n* [ ] d\n* [ ] b\n* [ ] a', 5],
    ['moved to another section', '# A\n- [ ] a\n- [ ] b', '# B\n- [ ] b\n# A\n- [ ] a', 2],
    [
      'a twin under other outer headings',
      '# 1\n## QA\n- [ ] a\n# 2\n## QA\n- [ ] a',
      '# 2\n## QA\n- [ ] a\n# 1\n## QA\n- [ ] a',
      3
    ],
    ['given a field', '- [ ] a\n- [ ] b', '- [x] a\n- [ ] b [a:ana]', 2],
    ['reworded, with an id', '- [ ] b [id:x]', '- [ ] b\n- [ ] c [id:x]', 2],
    ['a twin under another heading', '# A\n- [ ] a\n# B\n- [ ] a', '# B\n- [ ] a\n# A\n- [ ] a', 2],
    ['a twin under another parent', '- A\n  - [ ] a\n- B\n  - [ ] a', '- B\n  - [ ] a\n- A\n  - [ ] a', 2],
    ['a twin, with prose added', '- [ ] a\n- [ ] a', 'Intro\n\n- [x] a\n- [ ] a', 4]
  ])('finds its task: %s', (_, before, now, line) => {
    expect(setTaskDone(now, last(before), true)).toBe(setTaskDone(now, {line}, true))
  })

  test.each([
    ['removed', '- [ ] a\n- [ ] b', '- [ ] a\n- [ ] c'],
    ['reworded', '- [ ] b', '- [ ] b now'],
    ['reworded, and its words given to someone else', '- [ ] a [a:ana]', '- [ ] a b [a:ana]\n- [ ] a [a:raj]'],
    ['reworded, and its words used in another section', '# A\n- [ ] a', '# A\n- [ ] a b\n# B\n- [ ] a'],
    ['reworded, and its words used under another parent', '- A\n  - [ ] a', '- A\n  - [ ] a b\n- B\n  - [ ] a'],
    ['copied', '- [ ] a', '- [ ] a\n- [ ] a'],
    ['one of two twins removed', '- [ ] a\n- [ ] a', '- [ ] a'],
    ['a third twin', '- [ ] a\n- [ ] a', '- [ ] a\n- [ ] a\n- [ ] a'],
    ['its twin is left', '# A\n- [ ] a\n# B\n- [ ] a', '# A\n- [ ] a'],
    [
      'only the next occurrence is left',
      '- [ ] a [recur:daily] [dd:2027-03-01]',
      '- [ ] a [recur:daily] [dd:2027-03-02]'
    ],
    [
      'a subtask, of which only the next occurrence is left',
      '- [ ] a [recur:daily] [dd:2027-03-01]\n  - [ ] b',
      '- [ ] a [recur:daily] [dd:2027-03-02]\n  - [ ] b'
    ],
    ['only in code now', '- [ ] a', '```\n- [ ] a\n```']
  ])('fails: %s', (_, before, now) => {
    expect(() => setTaskDone(now, last(before), true)).toThrow('Cannot find the task')
  })

  test('a position is refused where it is the number of another task', () => {
    expect(() => setTaskDone('- [ ] 2. a\n- [ ] 3. b', {id: '2'}, true)).toThrow('task on line 1')
    expect(setTaskDone('- [ ] 1. a\n- [ ] 2. b', {id: '2'}, true)).toContain('[x] 2. b')
  })

  test('by line or id', () => {
    const source = lines('# A', '- group', '  - [ ] a [id:x]', '    more', '# B', '- [ ] b [id:x]')
    expect(setTaskDone(source, {line: 4}, true)).toBe(setTaskDone(source, {line: 3}, true))
    expect(() => setTaskDone(source, {line: 1}, true)).toThrow('Cannot find a task on line 1')
    expect(() => setTaskDone(source, {line: 2}, true)).toThrow('Cannot tick the group `group`')
    expect(() => setTaskDone(source, {id: 'x'}, true)).toThrow('line 3 `a more`, line 6 `b`')
    expect(() => setTaskDone(source, undefined, true)).toThrow('expected a string, `{line}` or `{id}`')
  })
})

describe('a recurring task', () => {
  test.each([
    [
      '> 1. [ ] a [id:a] [recur:count=3;freq=weekly] [DUE: 1 March 2027]\r\n>    - [x] b [id:b]\r\n>    - [-] c',
      '> 1. [x] a [id:a] [recur:count=3;freq=weekly] [DUE: 1 March 2027]\r\n>    - [x] b [id:b]\r\n>    - [-] c\r\n> 1. [ ] a [recur:FREQ=WEEKLY;COUNT=2] [DUE: 2027-03-08]\r\n>    - [ ] b\r\n>    - [ ] c'
    ],
    [
      '- - [ ] a [recur:daily] [dd:2027-03-01T09:00Z]\n',
      '- - [x] a [recur:daily] [dd:2027-03-01T09:00Z]\n  - [ ] a [recur:daily] [dd:2027-03-02T09:00Z]\n'
    ],
    [
      '- [ ] a [recur:daily]\n\n- [ ] b',
      '- [x] a [recur:daily]\n\n- [ ] a [recur:daily] [dd:2027-05-02]\n\n- [ ] b',
      {today: '2027-05-01'}
    ],
    ['- [ ] a [recur:daily]\n-- T\n- [] b', '- [x] a [recur:daily]\n- [ ] a [recur:daily]\n-- T\n- [] b'],
    [
      '- a [recur:daily] [dd:2027-03-01]\nb\n- c',
      '- [x] a [recur:daily] [dd:2027-03-01]\nb\n- a [recur:daily] [dd:2027-03-02]\nb\n- c',
      {format: 'tick'}
    ],
    [
      '- [ ] a [recur:daily]\n- [ ] b\n- [ ] c [after:2]',
      '- [x] a [recur:daily]\n- [ ] a [recur:daily]\n- [ ] b\n- [ ] c [after:3]'
    ],
    ['- [ ] a [recur:FREQ=DAILY;COUNT=1] [dd:2027-03-01]', '- [x] a [recur:FREQ=DAILY;COUNT=1] [dd:2027-03-01]'],
    [
      '- [ ] a [recur:FREQ=DAILY;UNTIL=2027-03-01] [dd:2027-03-01]',
      '- [x] a [recur:FREQ=DAILY;UNTIL=2027-03-01] [dd:2027-03-01]'
    ]
  ])('%j', (source, expected, options) => {
    const done = setTaskDone(source, {line: 1}, true, options)
    expect(done).toBe(expected)
    expect(setTaskDone(setTaskDone(done, {line: 1}, false, options), {line: 1}, true, options)).toBe(expected)
  })

  test('the copy has the dates of its subtasks moved, and no state or block id of the old one', () => {
    const source =
      '- [ ] a [recur:weekly] [dd:2027-03-05] [tags:x, in-progress] ^b1\n  - [ ] b [dd:2027-03-03T09:00] [tags:cancelled]'
    expect(setTaskDone(source, {line: 1}, true).split('\n').slice(2)).toEqual([
      '- [ ] a [recur:weekly] [dd:2027-03-12] [tags:x]',
      '  - [ ] b [dd:2027-03-10T09:00]'
    ])
  })

  test.each([
    ['a', 'b'],
    ['b', 'a']
  ])('a copy waits for the copy of its target, where %s is ticked before %s', (...ids) => {
    const weekly = '[recur:weekly] [dd:2027-03-01]'
    const start = lines('# A', `- [ ] a [id:a] ${weekly}`, '# B', `- [ ] b [id:b] [after:a] ${weekly}`)
    expect(ids.reduce((source, id) => setTaskDone(source, {id}, true), start).match(/- \[ ].*/g)).toEqual([
      '- [ ] a [recur:weekly] [dd:2027-03-08] [id:a-2027-03-08]',
      '- [ ] b [after:a-2027-03-08] [recur:weekly] [dd:2027-03-08]'
    ])
  })

  test('a subtask of the copy comes after the copy of its sibling', () => {
    const done = setTaskDone('- [ ] a [recur:daily]\n  - [x] b [id:b]\n  - [x] c [after:b]', {line: 1}, true)
    expect(done.split('\n').slice(3)).toEqual(['- [ ] a [recur:daily]', '  - [ ] b', '  - [ ] c [after:2.1]'])
  })
})

describe('fields', () => {
  test.each([
    ['a  \n  b  ', 'due', '1 March 2027', 'a  \n  b [dd:2027-03-01]  '],
    ['a [Assignee: ana@example.com ] b [a:raj]', 'assignee', 'k]m', 'a [Assignee: k&#x5D;m ] b'],
    ['a [dd:soon]', 'due', '2027-03-01', 'a [dd:2027-03-01]'],
    ['a [tag:x] [tags:y]', 'tags', ['p,q', 'r'], 'a [tag:p&#x2C;q, r]'],
    ['a', 'pri', 1, 'a [pri:1]'],
    [
      'a',
      'attach',
      {name: 'p', url: './a b.pdf', type: 'application/pdf'},
      'a [attach:p](<./a b.pdf> "application/pdf")'
    ],
    ['a [attach:p](./p), b', 'attach', null, 'a, b'],
    ['[a:x] a `[a:y]`', 'assignee', null, 'a `[a:y]`'],
    ['[a:x](a', 'assignee', null, '(a'],
    ['a [a:x]b', 'assignee', null, 'a b'],
    ['a **[a:x]** b', 'assignee', null, 'a b'],
    ['**[a:x] a**', 'assignee', null, '**a**'],
    ['a\n  [a:x]\n  b', 'assignee', null, 'a\n  b'],
    ['a', 'due', null, 'a']
  ])('%j: %s to %j', (text, key, value, expected) => {
    expect(setTaskField(`- [ ] ${text}\n`, {line: 1}, key, value)).toBe(`- [ ] ${expected}\n`)
  })

  test.each([
    ['due', '01/07/2027', 'ambiguous'],
    ['colour', 'red', 'expected `due`, `assignee`'],
    ['pri', ['1'], 'expected a string'],
    ['assignee', null, 'no longer read as one']
  ])('refuses %s to %j', (key, value, message) => {
    expect(() => setTaskField('- [ ] [a:x]', {line: 1}, key, value)).toThrow(message)
  })
})
