import {addTask, findTasks, renameTask, setTaskDone, setTaskField, updateTask} from 'mdast-util-checklist'
import {markdownToMdast} from 'satteri'
import {describe, expect, test} from 'vitest'
import {lines} from '../support/pipeline.js'

const using = (dialect, more) => ({dialects: [dialect], today: '2027-03-01', ...more})
const line = {line: 1}

describe('the words of a task stay', () => {
  test.each([
    ['github', 'Ask @bo about the lease', {assignee: 'ana'}, 'Ask @bo about the lease @ana'],
    ['github', 'Ask @bo about the lease', {assignee: 'Bo'}, 'Ask @bo about the lease'],
    ['github', 'Talk to @bo.', {assignee: 'ana'}, 'Talk to @bo. @ana'],
    ['github', 'Install @scope/pkg', {assignee: 'ana'}, 'Install @scope/pkg @ana'],
    ['github', 'Review @kim @org/docs', {assignee: 'ana'}, 'Review @ana'],
    ['github', 'Fix it (@bo) [pri:1] <!-- why -->', {assignee: 'ana'}, 'Fix it (@ana) [pri:1] <!-- why -->'],
    ['github', 'Fix it (@bo)', {assignee: null}, 'Fix it'],
    ['github', 'Fix it @bo, @kim', {assignee: 'ana'}, 'Fix it @ana'],
    ['github', 'Ask @bo\n  about it', {assignee: 'ana'}, 'Ask @bo\n  about it @ana'],
    ['github', 'Ask @bo about it @kim', {assignee: null}, 'Ask \\@bo about it'],
    ['obsidian', '#task Cook #old 📅 2027-03-01', {tags: '#home'}, '#task Cook #home 📅 2027-03-01'],
    ['obsidian', 'Cook #old\nSome words', {tags: 'home'}, 'Cook #home\nSome words'],
    ['obsidian', 'Read the #design notes', {remove: {tags: 'Design'}}, 'Read the \\#design notes'],
    ['kiro', 'Old, depends on T1', {text: 'New'}, 'New (depends on T1)'],
    ['kiro', 'Old, depends on T1', {text: 'New; depends on T1'}, 'New; depends on T1']
  ])('%s: %j with %j', (dialect, text, changes, expected) => {
    expect(updateTask(`- [ ] ${text}`, line, changes, using(dialect))).toBe(`- [ ] ${expected}`)
  })

  test('`addTask` keeps the tags and mentions of its text', () => {
    expect(addTask('', {text: 'Cook #family', tags: 'home'}, {dialects: ['obsidian']})).toBe(
      '- [ ] Cook #family #home\n'
    )
  })
})

describe('every function has the same safeguards', () => {
  test.each([
    ['id', 'x', 'line 1 has it'],
    ['after', 'x', 'cycle']
  ])('%s to %j', (key, value, message) => {
    const source = lines('- [ ] a [id:x] [after:2]', '- [ ] b')
    expect(() => setTaskField(source, {line: 2}, key, value)).toThrow(message)
    expect(() => updateTask(source, {line: 2}, {[key]: value})).toThrow(message)
  })

  test('a new id keeps the dependencies of the file', () => {
    expect(setTaskField('- [ ] a [id:x]\n- [ ] b [after:x]', line, 'id', 'y')).toBe('- [ ] a [id:y]\n- [ ] b [after:y]')
  })

  test('a state that is written as a tag is replaced by ticking and by unticking', () => {
    const started = updateTask('- [ ] #1 a', line, {state: 'in-progress'}, using('numbered'))
    expect(started).toBe('- [ ] #1 a [tags:in-progress]')
    expect([true, false].map((done) => setTaskDone(started, line, done, using('numbered')))).toEqual([
      '- [x] #1 a',
      '- [ ] #1 a'
    ])
  })

  test('a numbered task gets the dependency that its tool writes, also in a vault', () => {
    const options = {dialects: ['obsidian', 'numbered']}
    expect(setTaskField('- [ ] T2 a', line, 'after', 'T1', options)).toBe('- [ ] T2 a (depends on T1)')
  })

  test('a task that is nothing but such a tag can still be ticked and unticked', () => {
    expect(setTaskDone('- [x] [tag:cancelled]', line, false)).toBe('- [ ] [tag:cancelled]')
    expect(setTaskDone('- [ ] [tag:cancelled]', line, true)).toBe('- [x] [tag:cancelled]')
  })

  test('a number belongs to its file', () => {
    const sources = {'a.md': '- [ ] T009 a', 'b.md': '- [ ] b (depends on T009)', 'c.md': '- [ ] c [after:a.md#T009]'}
    expect(renameTask(sources, 'a.md', {id: 'T009'}, 'T010', {dialects: ['numbered']})).toEqual({
      'a.md': '- [ ] T010 a',
      'c.md': '- [ ] c [after:a.md#T010]'
    })
  })
})

describe('Obsidian still reads the line', () => {
  test.each([
    ['a ⏫', {pri: 'normal'}, 'a'],
    ['a [priority:: high]', {pri: 3}, 'a'],
    ['a', {pri: 'normal'}, 'a'],
    ['a 📅 [[2027-03-04]] ⏫', {due: '2027-04-01'}, 'a 📅 [[2027-04-01]] ⏫'],
    ['a @{2027-03-04} #x', {due: '2027-04-01'}, 'a @{2027-04-01} #x'],
    ['a @{2027-03-04} #x', {due: null}, 'a #x']
  ])('%j with %j', (text, changes, expected) => {
    expect(updateTask(`- [ ] ${text}`, line, changes, using('obsidian'))).toBe(`- [ ] ${expected}`)
  })

  test('a normal priority is written where it must outrank an inherited one', () => {
    const result = updateTask(
      '- [ ] a ⏫\n  - [ ] b 🔽',
      {line: 2},
      {pri: 'normal'},
      using('obsidian', {inherit: true})
    )
    expect(result).toBe('- [ ] a ⏫\n  - [ ] b [pri:normal]')
  })

  test('the target of a dependency gets an id, and other positions follow', () => {
    const result = updateTask(
      lines('- [ ] a', '- [ ] b', '- [ ] c [after:1]'),
      {line: 2},
      {after: '1'},
      using('obsidian')
    )
    expect(result).toMatch(/^- \[ ] a 🆔 ([a-z][a-z\d]{5})\n- \[ ] b ⛔ \1\n- \[ ] c \[after:\1]\n$/)
  })

  test('a copy leaves out an unindented line, and is recognized as the copy', () => {
    const options = using('obsidian')
    const done = setTaskDone(
      lines('- [ ] a 🔁 every day 📅 [[2027-03-03]]', '  own', 'Other words'),
      line,
      true,
      options
    )
    expect(done).toBe(
      lines(
        '- [ ] a 🔁 every day 📅 [[2027-03-04]]',
        '  own',
        '- [x] a 🔁 every day 📅 [[2027-03-03]] ✅ 2027-03-01',
        '  own',
        'Other words'
      )
    )
    expect(setTaskDone(setTaskDone(done, {line: 3}, false, options), {line: 3}, true, options)).toBe(done)
  })
})

describe('`addTask` continues the numbers; `+` marks the new line', () => {
  test.each([
    ['## A|- [x] T001 a|+- [ ] T010 new|## B|- [ ] T009a b', {under: 'A'}],
    ['- [ ] **T099**: a|+- [ ] **T100**: new', {}],
    ['## 1. A|- [ ] 1.1 a|- [ ] 1.2 b|+- [ ] 1.3 new|## 2. B|- [ ] 2.1 c', {under: '1. A'}],
    ['## 1. A|- [ ] 1.1 a|## 2. B|+|+- [ ] 2.1 new', {under: '2. B'}],
    ['- [ ] 1. a|- [ ] 2. b|- [ ] 2.1 c|+- [ ] 3. new', {}],
    ['- [ ] 2. a|  - [ ] 2.1 b|  - [ ] 2.2 c|+  - [ ] 2.3 new|- [ ] 3. d', {parent: '2'}],
    ['- [ ] 2. a|- [ ] 2.1 b|- [ ] 2.2 c|  - detail|- [ ] 2.2.1 d|+- [ ] 2.3 new|- [ ] 3. e', {parent: '2'}],
    ['- [ ] 1. a|- [ ] 1.1 b|- [ ] 2. c|+- [ ] 2.1 new|- [ ] 3. d', {parent: '2'}],
    ['- [ ] **1.** a|+  - [ ] **1.1** new', {parent: '1'}],
    ['## A|- [ ] #1 a|- [ ] #2 b|## B|- [ ] #1 c|+- [ ] #2 new', {}],
    [
      '## A|<!-- AC:BEGIN -->|+- [ ] #1 new|<!-- AC:END -->|## B|<!-- DOD:BEGIN -->|- [ ] #1 c|<!-- DOD:END -->',
      {under: 'A'}
    ],
    ['## A|- [ ] 1. a||- [ ] 2. b|## B|- [ ] 3. c|+|+- [ ] 4. new', {}],
    ['- [ ] 1. a|+- [ ] 7. new', {}, {id: '7'}],
    ['- [ ] T001 a|+- [ ] new [id:api]', {}, {id: 'api'}],
    ['- [ ] T001 a|+- [ ] T005 new', {}, {text: 'T005 new'}],
    ['## A|- [ ] T001 a|## Notes|- [ ] plain|+- [ ] new', {}]
  ])('%s', (template, placement, task) => {
    const all = template.split('|')
    const source = lines(...all.filter((each) => !each.startsWith('+')))
    const result = addTask(source, {text: 'new', ...task}, {dialects: ['kiro'], ...placement})
    expect(result).toBe(lines(...all.map((each) => each.replace(/^\+/, ''))))
  })
})

describe('`addTask` stays where the other tool looks', () => {
  const board = '---|kanban-plugin: board|---||## Todo||- [ ] a||## Done||'
  const settings = '%% kanban:settings|```|{}|```|%%'

  test.each([
    ['## A|<!-- X:BEGIN -->|- [ ] a|+- [ ] new|<!-- X:END -->||- [ ] outside', {}],
    ['## A|<!-- X:BEGIN -->|Words|+|+- [ ] new|+|<!-- X:END -->||More', {under: 'A'}],
    ['## D|<!-- SECTION:D:BEGIN -->|<!-- SECTION:D:END -->|## C|<!-- AC:BEGIN -->|+- [ ] new|<!-- AC:END -->|## E', {}],
    ['<!-- X:BEGIN -->|## A|- [ ] a|+|+## B|+|+- [ ] new|+|<!-- X:END -->', {under: 'B', create: true}],
    [`${board}+- [ ] new|+|***||## Archive||- [x] old||${settings}`, {under: 'Done'}],
    [`${board}+## Next|+|+- [ ] new|+|***||## Archive||- [x] old||${settings}`, {under: 'Next', create: true}],
    [`${board}***||## Archive||- [x] old|+- [ ] new||${settings}`, {under: 'Archive'}],
    [`---|kanban-plugin: board|---||## Todo||+- [ ] new|+|${settings}`, {}]
  ])('%s', (template, placement) => {
    const all = template.split('|')
    const source = lines(...all.filter((each) => !each.startsWith('+')))
    for (const dialects of [[], ['obsidian']])
      expect(addTask(source, {text: 'new'}, {dialects, ...placement})).toBe(
        lines(...all.map((each) => each.replace(/^\+/, '')))
      )
  })
})

describe('many tasks', () => {
  const boxesOf = (source) => source.match(/(?<=\[).(?=] )/g).join('')
  const plan = lines('# A', '- [ ] one', '- [/] two', '## B', '- [-] three', '- [x] four', '# C', '- ?[ ] five')

  test.each([
    [{all: true}, true, 'xx-xx'],
    [{all: true}, false, '     '],
    [{all: true, under: 'a', match: 'O'}, false, '  -  '],
    [{all: true, ifState: ['cancelled', 'in-progress']}, true, ' xxx '],
    [[{line: 2}, {line: 8}, {line: 2}], true, 'x/-xx'],
    [[], true, ' /-x ']
  ])('%j', (selection, done, expected) => {
    expect(boxesOf(setTaskDone(plan, selection, done))).toBe(expected)
  })

  test.each([
    [{all: false}, 'expected `true`'],
    [{all: true, state: ['open']}, '`ifState`'],
    [[{line: 2}, {line: 1}], 'line 1']
  ])('%j is refused', (selection, message) => {
    expect(() => setTaskDone(plan, selection, true)).toThrow(message)
  })

  test('are parsed as often as one task is', () => {
    const source = lines(...Array.from({length: 30}, (_, index) => `- [ ] t${index} [recur:daily] [dd:2027-03-01]`))
    const count = (edit) => {
      let parses = 0
      edit({parse: (text) => ++parses && markdownToMdast(text)})
      return parses
    }
    expect(count((options) => setTaskDone(source, {all: true}, true, options))).toBe(2)
    expect(count((options) => updateTask(source, {all: true}, {pri: 1, add: {tags: 'x'}}, options))).toBe(3)
  })

  test('a recurring subtask gets no copy of its own when its parent gets one', () => {
    const source = lines('- [ ] a [recur:weekly] [dd:2027-03-05]', '  - [ ] b [recur:weekly] [dd:2027-03-03]')
    expect(findTasks(setTaskDone(source, {all: true}, true)).map(({state, due}) => `${state} ${due}`)).toEqual([
      'done 2027-03-05',
      'done 2027-03-03',
      'open 2027-03-12',
      'open 2027-03-10'
    ])
  })

  test('a recurring row of a table gets one copy', () => {
    const source = lines('| Task | A | B |', '|-|-|-|', '| c [recur:daily] | [ ] | [ ] |')
    expect(boxesOf(setTaskDone(source, {all: true}, true, using('gitlab')))).toBe('xx  ')
  })

  test.each([
    ['- [ ] a|  - [ ] b|    - [/] c|  - [-] d|  - ?[ ] e', 1, true, 'xxx- '],
    ['- [ ] a|  - [ ] b|    - [ ] c|  - [x] d', 3, true, 'xxxx'],
    ['- [ ] a|  - [ ] b|  - [ ] c', 2, true, ' x '],
    ['- [ ] a|  - group|    - [ ] b|    - [ ] c', 2, true, 'xxx'],
    ['- [ ] a|  - ?[ ] b', 2, true, ' x'],
    ['- [-] a|  - [ ] b', 2, true, '-x'],
    ['- [ ] a|  - [ ] b [recur:daily]', 2, true, ' x '],
    ['- [x] a|  - [x] b|    - [x] c|    - ?[x] d|  - [x] e', 2, false, '   xx'],
    ['- [x] a|  - ?[x] b', 2, false, 'x ']
  ])('`cascade` in %s, from line %i', (template, number, done, expected) => {
    expect(boxesOf(setTaskDone(lines(...template.split('|')), {line: number}, done, {cascade: true}))).toBe(expected)
  })

  test('`cascade` follows the numbers where subtasks are not indented', () => {
    const source = lines('- [ ] 1. a', '- [ ] 1.1 b', '- [ ] 1.2 c', '- [ ] 2. d', '- [ ] 2.1 e')
    const tick = (id) => boxesOf(setTaskDone(source, {id}, true, using('kiro', {cascade: true})))
    expect(['1', '1.1', '2.1'].map(tick)).toEqual(['xxx  ', ' x   ', '   xx'])
  })

  test.each([
    ['a [tags:x, y] [a:ana]', {add: {tags: ['z', 'X'], assignee: ['@Ana', 'raj']}}, 'a [tags:x, y, z] [a:ana] [a:raj]'],
    ['a [tags:x, y] [a:ana] [a:raj]', {remove: {tags: 'x', assignee: 'ANA'}}, 'a [tags:y] [a:raj]'],
    ['a [after:p]', {add: {after: 'q'}}, 'a [after:p, q]'],
    ['a [after:p, q]', {remove: {after: ['p', 'q']}}, 'a'],
    ['a', {remove: {tags: 'x'}}, 'a']
  ])('%j with %j', (text, changes, expected) => {
    expect(updateTask(`- [ ] ${text}`, line, changes)).toBe(`- [ ] ${expected}`)
  })

  test('only a list can be added to', () => {
    expect(() => updateTask('- [ ] a', line, {add: {due: '2027-03-01'}})).toThrow('expected `tags`')
  })
})
