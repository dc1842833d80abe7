import fc from 'fast-check'
import {addTask, filterTasks, findTasks, renameTask, updateTask} from 'mdast-util-checklist'
import {markdownToMdast} from 'satteri'
import {describe, expect, test} from 'vitest'
import {awkward, check, dialectDocuments, document} from '../support/arbitraries.js'
import {convert, lines, summarize} from '../support/pipeline.js'

describe('addTask', () => {
  test.each([
    ['', {}, '- [ ] new\n'],
    ['# T\n\nProse.', {}, '# T\n\nProse.\n\n- [ ] new'],
    ['*   [x] a\n\n*   [ ] b\n\nEnd\n', {}, '*   [x] a\n\n*   [ ] b\n\n*   [ ] new\n\nEnd\n'],
    ['1) [ ] a\n1) [ ] b\n', {}, '1) [ ] a\n1) [ ] b\n1) [ ] new\n'],
    ['> 9. [ ] a\n>    more\n', {}, '> 9. [ ] a\n>    more\n> 10. [ ] new\n'],
    ['- [ ] a\n  <div>\n  x\n', {}, '- [ ] a\n  <div>\n  x\n- [ ] new\n'],
    ['```tick\n- a\n```\n', {}, '```tick\n- a\n- [ ] new\n```\n'],
    ['# A\nText\n## B\n+ [ ] b\n', {under: 'a'}, '# A\nText\n\n+ [ ] new\n\n## B\n+ [ ] b\n'],
    ['### A\n\n- [ ] a\n', {under: 'B *c*', create: true}, '### A\n\n- [ ] a\n\n### B \\*c\\*\n\n- [ ] new\n'],
    ['- [ ] a\n\t* [ ] b\n- [ ] c\n', {parent: '2'}, '- [ ] a\n\t* [ ] b\n- [ ] c\n\t* [ ] new\n'],
    ['10. [ ] a\n', {parent: '1'}, '10. [ ] a\n    - [ ] new\n'],
    [
      '| Done | Task  | Owner |\n|-|-|-|\n| [x]  | Pack  | ana   |\n',
      {dialects: ['gitlab']},
      '| Done | Task  | Owner |\n|-|-|-|\n| [x]  | Pack  | ana   |\n| [ ]  | new   |       |\n'
    ]
  ])('to %j with %j', (source, options, expected) => {
    for (const parse of [undefined, markdownToMdast])
      expect(addTask(source, {text: 'new'}, {...options, parse})).toBe(expected)
  })

  test('writes its fields in the dialect', () => {
    const task = {text: 'a #b', due: '2027-03-01', assignee: 'ana', id: 'x', recur: 'weekly'}
    expect(addTask('', task, {dialects: ['obsidian']})).toBe('- [ ] a #b [a:ana] 📅 2027-03-01 🆔 x 🔁 every week\n')
  })

  test.each([
    [{text: 'a\n- [ ] b'}, {}, 'one line'],
    [{text: 'a [dd:soon]'}, {}, 'malformed field'],
    [{text: 'a', id: 'x'}, {}, 'line 2 has it'],
    [{text: 'a'}, {under: 'b'}, 'line 3 `#b`, line 4 `#b-1`'],
    [{text: 'a'}, {parent: 'y'}, 'Cannot find a task that has the id `y`']
  ])('refuses %j with %j', (task, options, message) => {
    expect(() => addTask('# A\n- [ ] a [id:x]\n# B\n# B\n', task, options)).toThrow(message)
  })
})

describe('updateTask', () => {
  test.each([
    [
      '?[/] **a [a:x]** b [pri:1]',
      {text: '*c* [dd:2027-03-01]'},
      [],
      '?[/] \\*c\\* &#x5B;dd:2027-03-01] [a:x] [pri:1]'
    ],
    ['[ ] a [tags:x, optional]', {tags: ['y']}, [], '[ ] a [tags:y, optional]'],
    ['[ ] a [tags:cancelled]', {state: 'in-progress'}, [], '[/] a'],
    ['[x] a ✅ 2027-01-01', {state: 'cancelled'}, ['obsidian'], '[-] a ❌ 2027-03-10'],
    [
      '[ ] #task a 📅 2027-03-01 ^b',
      {text: '#task c #new ⏫'},
      ['obsidian'],
      '[ ] #task c &#35;new &#9195; 📅 2027-03-01 ^b'
    ],
    ['[ ] a <!-- b -->\n      - [ ] c [a:x]', {text: 'd', pri: 1}, [], '[ ] d <!-- b --> [pri:1]\n      - [ ] c [a:x]'],
    ['[ ] Fix it @ana', {text: 'Mend it'}, ['github'], '[ ] Mend it @ana'],
    ['[ ] Ask @ana about @raj today @mei', {assignee: 'zed'}, ['github'], '[ ] Ask @ana about @raj today @zed'],
    ['[ ] Read the #design notes #old', {tags: ['new']}, ['obsidian'], '[ ] Read the #design notes #new'],
    ['[ ] a\n- [ ] T001 b', {id: 'T002'}, ['numbered'], '[ ] T002 a\n- [ ] T001 b'],
    ['[ ] a', {state: 'cancelled'}, ['gitlab'], '[~] a'],
    ['[ ] a', {state: 'cancelled'}, ['github'], '[ ] a [tags:cancelled]'],
    ['[ ]* **2.1** a', {text: 'b', state: 'in-progress'}, ['kiro'], '[-]* **2.1** b']
  ])('%j with %j', (line, changes, dialects, expected) => {
    expect(updateTask(`- ${line}\n`, {line: 1}, changes, {dialects, today: '2027-03-10'})).toBe(`- ${expected}\n`)
  })
})

test.each([
  ['- [ ] a\n      - [ ] b [dd:2027-01-01]\n', {due: '2027-05-05'}, 'only by its indentation'],
  ['| Task | A | B |\n|-|-|-|\n| c | [ ] | [ ] |\n', {state: 'in-progress'}, 'all boxes of its row']
])('updateTask refuses to change another task along with that of %j', (source, changes, message) => {
  const options = {dialects: ['gitlab']}
  expect(() => updateTask(source, findTasks(source, options)[0].reference, changes, options)).toThrow(message)
})

test('renameTask follows an id through its file and others, by path where a bare id would go astray', () => {
  const sources = {
    'api.md': lines('- [ ] a [id:old]', '- [ ] b [after:old]'),
    'docs/a.md': lines('- [ ] c [after:../api.md#old, x] [id:c]', '- [ ] d [after:old]', '- [ ] x [id:x]'),
    'docs/b.md': lines('- [ ] own [id:new]', '- [ ] e [after:old]'),
    'c.md': lines('- [ ] f [after:new]'),
    'd.md': lines('- [ ] g [after:docs/a.md#c]')
  }
  expect(renameTask(sources, 'api.md', {id: 'old'}, 'new')).toEqual({
    'api.md': lines('- [ ] a [id:new]', '- [ ] b [after:new]'),
    'docs/a.md': lines('- [ ] c [after:../api.md#new, x] [id:c]', '- [ ] d [after:../api.md#new]', '- [ ] x [id:x]'),
    'docs/b.md': lines('- [ ] own [id:new]', '- [ ] e [after:../api.md#new]'),
    'c.md': lines('- [ ] f [after:docs/b.md#new]')
  })
})

describe('rows', () => {
  const source = lines(
    '## Task summary',
    '## A',
    '- g [a:raj] [dd:2027-03-01] [pri:1]',
    '  - [ ] a [after:x, y] [after:b.md#z]',
    '- [x] x [id:x]',
    '- [ ] y [id:y] [a:@Ana]'
  )

  test('are the same from the plugin and from `findTasks`, and can be filtered', () => {
    const options = {today: '2027-03-02', inherit: true}
    const rows = findTasks(source, options)
    expect(convert(source, {json: {tasks: true, ...options}}).data.checklistTasks).toEqual(rows)
    expect(rows[0]).toMatchObject({
      assignee: 'raj',
      pri: 1,
      overdue: true,
      blocked: true,
      parent: '1',
      dependsOn: ['x', 'y', 'b.md#z']
    })
    const texts = (filters) => filterTasks(rows, filters).map(({text}) => text)
    expect([
      texts({assignee: ['ana']}),
      texts({ready: true}),
      texts({overdue: true, today: '2027-03-01'}),
      texts({sort: ['assignee']})
    ]).toEqual([['y'], ['y'], [], ['y', 'a', 'x']])
    expect(() => texts({state: ['late']})).toThrow('`late`')
  })

  test('`inherit` reaches the summary, and not the JSON', () => {
    expect(String(summarize(source, {assignees: true}, {lift: {inherit: true}}))).toContain('raj: 0/1')
    expect(convert(source, {lift: {inherit: true}}).data.checklists).toEqual(convert(source).data.checklists)
  })

  test('every cycle among several dependencies is broken, with a message', () => {
    check(100, fc.array(fc.subarray([1, 2, 3, 4, 5]), {minLength: 5, maxLength: 5}), (graph) => {
      const file = convert(lines(...graph.map((ids) => `- [ ] a ${ids.map((id) => `[after:${id}]`).join(' ')}`)), {
        json: {tasks: true}
      })
      const reaches = (from, to, steps = 5) =>
        steps > 0 && graph[from - 1].some((id) => id === to || reaches(id, to, steps - 1))
      expect(file.messages.some(({ruleId}) => ruleId === 'dependency-cycle')).toBe(
        [1, 2, 3, 4, 5].some((id) => reaches(id, id))
      )
      expect(filterTasks(file.data.checklistTasks, {ready: true})).not.toEqual([])
    })
  })
})

describe.each([['own', document], ...dialectDocuments])('in generated documents (%s)', (name, documents) => {
  const options = {dialects: name === 'own' ? [] : [name], parse: markdownToMdast}
  const words = fc.oneof(
    awkward,
    fc.constantFrom('@bob', '#new', '📅 2027-01-01', 'T009 x', '%% a %%', '(depends on T001)', 'a | b')
  )
  const values = fc.record({due: fc.constant('2031-01-02'), assignee: words, pri: fc.constant(4)})
  // An id by position, and so what depends on it, may move.
  const facts = ({text, state, optional, due, assignees, pri, tags, recur}) => ({
    text,
    state,
    optional,
    due,
    assignees,
    pri,
    tags,
    recur
  })
  const asked = ({assignee, ...rest}) => ({...rest, assignee: expect.toBeOneOf([assignee, assignee.replace(/^@/, '')])})

  test('`addTask` gives the task that was asked for, and changes no other', () => {
    check(25, documents, values, (source, fields) => {
      const before = findTasks(source, options)
      fc.pre(!/\|[^\n]*\s*$/.test(source.split('\n')[before.at(-1)?.line - 1] ?? ''))
      // A task before a line that is glued to a list would make a title of it, and is refused.
      fc.pre(!/\S\r?\n-- /.test(source))
      const after = findTasks(addTask(source, {text: 'Fresh', ...fields}, options), options)
      const added = after.filter(({text}) => text.includes('Fresh'))
      expect(added).toMatchObject([{state: 'open', ...asked(fields)}])
      expect(after.filter((task) => task !== added[0]).map(facts)).toEqual(before.map(facts))
    })
  })

  test('`updateTask` does too', () => {
    check(25, documents, fc.nat(), words, values, (source, number, text, {assignee, ...fields}) => {
      const before = findTasks(source, options)
      const index = number % before.length
      // The boxes of a row share its text and fields.
      fc.pre(before.length > 0 && before.filter(({line}) => line === before[index].line).length === 1)
      const {reference} = before[index]
      const worded = findTasks(updateTask(source, reference, {text}, options), options)
      const filled = findTasks(updateTask(source, reference, {assignee, ...fields}, options), options)
      expect(worded[index].text.includes(text.replace(/[ \t]+/g, ' '))).toBe(true)
      expect([worded[index].due, worded[index].pri]).toEqual([before[index].due, before[index].pri])
      expect(worded[index].assignees.toSorted()).toEqual(before[index].assignees.toSorted())
      expect(filled[index]).toMatchObject(fields)
      // A mention that is part of the sentence stays.
      const fresh = filled[index].assignees.filter((name) => !before[index].text.includes(`@${name}`))
      expect(fresh.join(', ').replaceAll('@', '').replace(/[\s,]/g, '')).toBe(
        assignee.replaceAll('@', '').replace(/[\s,]/g, '')
      )
      for (const after of [worded, filled])
        expect(after.toSpliced(index, 1).map(facts)).toEqual(before.toSpliced(index, 1).map(facts))
    })
  })
})
