import {selectAll} from 'hast-util-select'
import {findTasks, liftChecklists, setTaskDone, setTaskField} from 'mdast-util-checklist'
import {checklistSchema} from 'rehype-checklist'
import rehypeRaw from 'rehype-raw'
import rehypeSanitize from 'rehype-sanitize'
import remarkDirective from 'remark-directive'
import remarkMdx from 'remark-mdx'
import remarkSmartypants from 'remark-smartypants'
import {visit} from 'unist-util-visit'
import {describe, expect, test} from 'vitest'
import {project} from '../support/command.js'
import {convert, itemsOf, lines, parser, render, rulesOf} from '../support/pipeline.js'

const using = (...dialects) => ({dialects})
const obsidian = using('obsidian')
const textOf = (node) => node.value ?? node.children.map(textOf).join('')

describe('reading', () => {
  test.each([
    [
      'obsidian',
      '[ ] a 🗓️ 2027-03-01 ⏬ #x/y_z 🆔 a--b ^c',
      {id: 'a--b', text: 'a #x/y_z', due: '2027-03-01', pri: 4, tags: ['x/y_z']}
    ],
    [
      'obsidian',
      '["] a [due::2027-03-01], (priority:: highest) [assignee:: [[Ana Li]]]',
      {text: 'a', due: '2027-03-01', pri: 1, assignee: 'Ana Li'}
    ],
    [
      'obsidian',
      '[ ] a [assignee:: ana@example.com] *b 🔁 every week*',
      {text: 'a b', assignee: 'ana@example.com', recur: 'FREQ=WEEKLY'}
    ],
    ['obsidian', '[ ] 🆔 card, #12 \\#x [[a #b]] `#c` [#d](/e) ✅ ok', {text: '🆔 card, #12 #x [[a #b]] #c #d ✅ ok'}],
    ['obsidian', '[ ] a %% 📅 2027-03-01 [a:x] %% b', {text: 'a b'}],
    ['obsidian', '[ ] a &amp; 10:30 📅\n  2027-03-01', {text: 'a & 10:30', due: '2027-03-01'}],
    [
      'github',
      '[ ] Ask (@ana_b), not me@example.com, `@x`, [@y](/y) or https://example.com/@z',
      {text: 'Ask (@ana_b), not me@example.com, @x, @y or https://example.com/@z', assignee: 'ana_b'}
    ],
    ['github', '[ ] ~~a~~ [pri:1]', {text: 'a', pri: 1, tags: ['cancelled']}],
    ['numbered', '[ ] **CHK001:** a (depends on luck)', {id: 'CHK001', text: 'CHK001: a (depends on luck)'}],
    ['numbered', '[ ] T018a a', {id: 'T018a', text: 'T018a a'}],
    ['numbered', '[ ] 3. a [id:x]', {id: 'x', text: '3. a'}],
    ['numbered', '[ ] 10 apples', {text: '10 apples'}],
    ['kiro', '[x]\\* 2.1 a', {id: '2.1', text: '2.1 a', done: true, tags: ['optional']}]
  ])('%s: %j', (dialect, text, expected) => {
    const lift = using(dialect)
    for (const before of [[], [remarkDirective, remarkSmartypants], [remarkMdx]]) {
      const file = convert(`- ${text}\n`, {lift, before})
      expect([file.data.checklists[0].items, file.messages]).toEqual([[{id: '1', ...expected}], []])
    }
    expect(itemsOf(String(convert(`- ${text}\n`, {lift})), {lift})).toEqual([{id: '1', ...expected}])
  })

  test('with no source, fields come from the text', () => {
    const tree = parser().parse('- [ ] a #b 📅 2027-03-01')
    liftChecklists(tree, obsidian)
    expect(tree.children[0].children[0].children[0].children[0].children.flatMap(({key}) => key ?? [])).toEqual([
      'tags',
      'due'
    ])
  })

  test.each(['📅 2027-02-30', '🔁 every blue moon', '[due:: soon]'])('%s stays as text, with a message', (field) => {
    const file = convert(`- [ ] a ${field}\n`, {lift: obsidian})
    expect([file.data.checklists[0].items[0].text, String(file)]).toEqual([`a ${field}`, `* [ ] a ${field}\n`])
    expect(file.messages).toMatchObject([{ruleId: 'malformed-field', column: 9}])
  })

  test('JSON reports each kind of date once, and further owners and dependencies', () => {
    const file = convert(
      lines('- [ ] a 🛫 2027-01-01 🆔 a', '- [ ] b 🛫 2027-01-02 🆔 b', '- [ ] c [a:x] [a:y] ⛔ a,b'),
      {lift: obsidian}
    )
    expect(file.data.checklists[0].items[2]).toEqual({id: '3', text: 'c', assignee: 'x', after: 'a'})
    expect(file.messages.map(({reason}) => reason.split(',')[0])).toEqual([
      'Unexpected `start` on 2 tasks',
      'Unexpected `y` for `assignee`',
      'Unexpected `b` for `after`'
    ])
  })

  test('a comment across blocks hides its tasks and headings, and is written back', () => {
    const source = lines('- [ ] a', '%%', '- [ ] secret', '', '# secret', '%%', '', '- [ ] b `%%`')
    const written = String(convert(source, {lift: obsidian}))
    for (const text of [source, written])
      expect(findTasks(text, obsidian).map((task) => task.text)).toEqual(['a', 'b %%'])
    expect(written.match(/secret/g)).toHaveLength(2)
    expect(render(source, {lift: obsidian}).html).not.toContain('secret')
  })

  test('a changed value keeps its form', () => {
    const values = {due: '2027-04-01', pri: '1', tags: 'new', start: '2027-01-01'}
    const after = [
      () => (tree) => visit(tree, 'checklistField', (node) => void Object.assign(node, {value: values[node.key]}))
    ]
    expect(String(convert('- [ ] a #old 🔽 📅 2027-03-01 [start:: 2027-02-01]', {lift: obsidian, after}))).toBe(
      '* [ ] a #new 🔺 📅 2027-04-01 [start:: 2027-01-01]\n'
    )
  })

  test('`boxes` outranks the dialects and GFM, and is written back', () => {
    const lift = {dialects: ['obsidian'], boxes: {X: 'cancelled', '?': 'optional', i: 'none', '✔️': 'done'}}
    const source = lines('* [X] a', '* [?] b', '* [i] c', '* [✔️] d', '* [x] e')
    expect(
      findTasks(source, lift).map(({text, state, optional}) => `${text} ${optional ? 'optional' : state}`)
    ).toEqual(['a cancelled', 'b optional', 'd done', 'e done'])
    expect(String(convert(source, {lift}))).toBe(source)
  })

  test.each([
    [{dialects: ['jira']}, /`jira`.*`obsidian`, `github`/],
    [{boxes: {ab: 'open'}}, /`ab=open`.*one character/],
    [{boxes: {'>': 'later'}}, /`in-progress`.*`none`/]
  ])('%j throws', (options, message) => {
    expect(() => findTasks('', options)).toThrow(message)
  })
})

describe('edits', () => {
  test.each([
    ['obsidian', 'a 📆2027-03-01 ^b', 'due', '2027-04-01', 'a 📆2027-04-01 ^b'],
    ['obsidian', 'a 📅 2027-02-30', 'due', '2027-04-01', 'a 📅 2027-04-01'],
    ['obsidian', 'a 📅 2027-03-01 ⏫', 'due', '2027-04-01T09:00', 'a [dd:2027-04-01T09:00] ⏫'],
    ['obsidian', 'a\n  more', 'pri', 'urgent', 'a 🔺\n  more'],
    ['obsidian', 'a  [due:: 2027-03-01]', 'pri', 2, 'a  [due:: 2027-03-01]  [priority:: high]'],
    ['obsidian', 'a [due:: 2027-03-01]', 'assignee', 'ana', 'a [assignee:: ana] [due:: 2027-03-01]'],
    ['obsidian', 'a ^b', 'assignee', 'ana', 'a [a:ana] ^b'],
    ['obsidian', 'a', 'recur', 'FREQ=WEEKLY;BYDAY=FR', 'a 🔁 every week on Friday'],
    ['obsidian', 'a ⏫', 'recur', 'FREQ=DAILY;COUNT=2', 'a [recur:FREQ=DAILY;COUNT=2] ⏫'],
    ['obsidian', '#x a #y ⏫', 'tags', ['x', 'z', 'p q'], '#x a #z [tags:p q] ⏫'],
    ['obsidian', 'a', 'after', ['b', 'c'], 'a ⛔ b,c'],
    ['obsidian', 'a', 'start', '1 March 2027', 'a 🛫 2027-03-01'],
    ['obsidian', 'a ⏫ ^b', 'pri', null, 'a ^b'],
    ['github', 'Ask @ana now', 'assignee', ['raj', 'kim'], 'Ask @ana now @raj @kim'],
    ['github', 'a', 'assignee', 'Ana Li', 'a [a:Ana Li]'],
    ['numbered', '**T001** a', 'id', 'T009', '**T009** a'],
    ['numbered', 'T001 a', 'id', 'api', 'T001 a [id:api]'],
    ['numbered', 'T002 a (depends on T001)', 'after', ['T001', 'T003'], 'T002 a (depends on T001, T003)']
  ])('%s: %j, %s to %j', (dialect, text, key, value, expected) => {
    expect(setTaskField(`- [ ] ${text}\n`, {line: 1}, key, value, using(dialect))).toBe(`- [ ] ${expected}\n`)
  })

  test('a date that only a dialect has needs that dialect', () => {
    expect(() => setTaskField('- [ ] a', {line: 1}, 'start', '2027-03-01')).toThrow('`obsidian`')
  })

  test.each([
    ['- [ ] a [due:: 2027-03-01]', '- [x] a [due:: 2027-03-01] [completion:: 2027-03-10]'],
    ['- [ ] a 🔁 every day', '- [ ] a 🔁 every day\n- [x] a 🔁 every day ✅ 2027-03-10'],
    [
      '> - [ ] a ⛔ x 🔁 every week when done 🛫 2027-01-01 ⏳ 2027-01-03\n> - [ ] x 🆔 x\n> - [ ] b [after:1]',
      '> - [ ] a 🔁 every week when done 🛫 2027-03-15 ⏳ 2027-03-17\n> - [x] a ⛔ x 🔁 every week when done 🛫 2027-01-01 ⏳ 2027-01-03 ✅ 2027-03-10\n> - [ ] x 🆔 x\n> - [ ] b [after:2]'
    ]
  ])('ticking %j', (source, expected) => {
    expect(setTaskDone(source, {line: 1}, true, {...obsidian, today: '2027-03-10'})).toBe(expected)
  })

  test('opening a struck task takes the strike away', () => {
    expect(setTaskDone('- [ ] ~~a~~', {line: 1}, false, using('github'))).toBe('- [ ] a')
  })
})

describe('tables', () => {
  const gitlab = using('gitlab')
  const head = ['| Done | Owner   | Task      | Due        |', '| ---- | ------- | --------- | ---------- |']
  const table = lines(
    ...head,
    '| [ ]  | ana, raj | Pack @kim | 2027-03-01 |',
    '| [~]  |         | Ship      |            |',
    '| []   | -       | No task   | soon       |'
  )
  const matrix = lines('| Test | Linux | macOS |', '|-|-|-|', '| Install [pri:1] | [x] | [ ] |')

  test('rows are tasks, with the fields of their columns', () => {
    expect(findTasks(table, gitlab)).toMatchObject([
      {line: 3, text: 'Pack @kim', assignees: ['ana', 'raj', 'kim'], due: '2027-03-01'},
      {text: 'Ship', state: 'cancelled'}
    ])
    expect(rulesOf(convert(table.replace('2027-03-01', 'soon'), {lift: gitlab}))).toContain('malformed-field')
  })

  test('edits keep the columns', () => {
    const row = (source) => source.split('\n')[3]
    expect(row(setTaskField(table, {line: 4}, 'due', '2027-04-01', gitlab))).toBe(
      '| [~]  |         | Ship      | 2027-04-01 |'
    )
    expect(row(setTaskField(table, {line: 4}, 'assignee', 'a|b', gitlab))).toBe(
      '| [~]  | a&#x7C;b | Ship      |            |'
    )
    expect(setTaskField(table, {line: 3}, 'due', null, gitlab)).toContain('| Pack @kim |            |')
    expect(() => setTaskDone(matrix, {line: 3}, true, gitlab)).toThrow('`Install — macOS`')
    expect(setTaskDone(matrix, findTasks(matrix, gitlab)[1].reference, true, gitlab)).toBe(matrix.replace('[ ]', '[x]'))
  })

  test('a recurring row gets a new row', () => {
    const source = lines('| Done | Task | Due |', '|-|-|-|', '| [ ] | a [recur:daily] | 2027-03-01 |')
    expect(setTaskDone(source, {line: 3}, true, gitlab).split('\n').slice(2, 4)).toEqual([
      '| [x] | a [recur:daily] | 2027-03-01 |',
      '| [ ] | a [recur:daily] | 2027-03-02 |'
    ])
  })

  test.each([[[]], [[rehypeRaw, [rehypeSanitize, checklistSchema]]]])('each box is a named checkbox', (between) => {
    const {tree} = render(`${table}\n${matrix}`, {
      lift: gitlab,
      between,
      html: {interactive: true, today: '2027-03-02'}
    })
    expect(selectAll('td > input[data-checklist-task]', tree).map(({properties}) => properties.ariaLabel)).toEqual([
      'Pack @kim',
      'Ship',
      'Install — Linux',
      'Install — macOS'
    ])
    expect(selectAll('.checklist-row-text', tree).map(textOf)).toEqual([
      'Pack @kim Overdue',
      'Ship Cancelled',
      'Install Urgent'
    ])
  })
})

test('a page has badges for the dates, and keeps tags in the text', () => {
  const {tree} = render('- [x] a #b 🛫 2027-01-01 ⏳ 2027-01-02 ➕ 2027-01-03 ✅ 2027-01-04 🏁 keep ^c', {
    lift: obsidian
  })
  expect(textOf(selectAll('li', tree)[0])).toBe(
    'a #b Starts 2027-01-01 Scheduled 2027-01-02 Done 2027-01-04 Created 2027-01-03'
  )
})

test('with no dialect, the command names the flags once', () => {
  const {run} = project({
    'a.md': lines('- [ ] a 📅 2027-03-01', '- [ ] b `@types` #c'),
    'b.md': lines('- [ ] a ⏫', '- [ ] T001 b', '', '| a | b |', '|-|-|', '| [ ] | c |')
  })
  expect(run('status .').stderr).toBe(
    'checklist: note: 2 tasks have syntax that `--dialect obsidian` reads; 1 task has syntax that `--dialect numbered` reads; 1 task has syntax that `--dialect gitlab` reads\n'
  )
  expect(run('status . --dialect obsidian,numbered').stderr).toBe('')
})
