import fc from 'fast-check'
import {addTask, filterTasks, findTasks, moveTasks, setTaskDone, updateTask} from 'mdast-util-checklist'
import {lintChecklists} from 'remark-lint-checklist'
import remarkMdx from 'remark-mdx'
import {describe, expect, test} from 'vitest'
import {check} from '../support/arbitraries.js'
import {lines, parser} from '../support/pipeline.js'

const move = (source, selection, options, to = 'old/b.md') =>
  moveTasks({'a.md': source}, 'a.md', selection, to, {create: true, ...options})

describe('a moved task', () => {
  test.each([
    [
      'a dependency',
      ['- [ ] A [id:a]', '- Group [after:a]', '  - [ ] B', '  - [ ] C'],
      {},
      '- [ ] B [after:../a.md#a]'
    ],
    [
      'no open dependency if it is done',
      ['- [ ] A [id:a]', '- Group [after:a]', '  - [x] B', '  - [ ] C'],
      {},
      '- [x] B'
    ],
    ['no field without `inherit`', ['', '- [ ] A [a:ana]', '  - [ ] B'], {}, '- [ ] B'],
    [
      'inherited fields',
      ['- [ ] A [a:ana] [a:bo] [pri:1]', '  - [ ] P [dd:2027-03-01]', '    - [ ] B [pri:4]'],
      {inherit: true},
      '- [ ] B [pri:4] [dd:2027-03-01] [a:ana] [a:bo]'
    ],
    [
      'the dependency of its number',
      ['- [ ] 1. A', '- [ ] 2. P [after:1]', '- [ ] 2.1 B'],
      {dialects: ['kiro']},
      '- [ ] 2.1 B [after:../a.md#1]'
    ]
  ])('gets %s from the items above it', (_, source, options, moved) => {
    expect(move(lines(...source), {line: 3}, options)['old/b.md']).toBe(`${moved}\n`)
  })

  test('must not unblock a task that waits for its group', () => {
    const source = lines('- Group [id:g]', '  - [ ] A', '  - [x] B', '- [ ] C [after:g]')
    expect(() => move(source, {line: 2})).toThrow('`C` on line 4 would no longer be blocked')
  })

  test.each([
    ['[a](./) [b](.) [c](..) [d](old/)', '[a](../) [b](..) [c](../..) [d](./)'],
    [
      '<img srcset="a.png 1x,b,c.png 2x, https://x.y/d.png" src=e.png>',
      '<img srcset="../a.png 1x,../b,c.png 2x, https://x.y/d.png" src="../e.png">'
    ],
    ["<a href='my file.pdf?a=b'>a</a>", "<a href='../my file.pdf?a=b'>a</a>"]
  ])('keeps the links of %s', (before, after) => {
    expect(move(`- [x] ${before}\n`, {line: 1})['old/b.md']).toBe(`- [x] ${after}\n`)
  })

  test.each(['<b style="background: url(a.png)">a</b>', '<img data-src="a.png">'])(
    'is refused with %s, which is not rewritten',
    (html) => {
      expect(() => move(`- [x] A ${html}\n`, {line: 1})).toThrow('a link in it would lead elsewhere')
    }
  )

  test('keeps text in brackets as text where the target defines that label', () => {
    const sources = {
      'a.md': '- [x] See [repo] and [^1]\n',
      'b.md': '[repo] [^1]\n\n[repo]: https://x.y\n\n[^1]: A note\n'
    }
    expect(moveTasks(sources, 'a.md', {line: 1}, 'b.md')['b.md']).toContain('- [x] See \\[repo] and \\[^1]\n')
  })

  test('keeps the links of a component', () => {
    const parse = (text) => parser().use(remarkMdx).parse(text)
    expect(move('- [x] A <Img src="a.png" />\n', {line: 1}, {parse})['old/b.md']).toBe(
      '- [x] A <Img src="../a.png" />\n'
    )
  })

  test.each(['\n', '\r\n'])('leaves the definitions that stay apart from the list', (ending) => {
    const join = (...all) => lines(...all).replaceAll('\n', ending)
    const source = join('- [ ] [A][w]', '- [x] [B][k]', '', '[k]: /k', '[w]: /w')
    expect(move(source, {line: 2})['a.md']).toBe(join('- [ ] [A][w]', '', '[w]: /w'))
  })
})

test('a move of all tasks leaves those under its target, and the archive of a board', () => {
  const all = {all: true, ifState: ['done']}
  const archive = (...tasks) => lines('## Archive', '', ...tasks, '### May', '', '- [x] Old')
  expect(move(`- [x] New\n\n${archive()}`, all, {under: 'Archive'}, 'a.md')['a.md']).toBe(archive('- [x] New', ''))
  const board = lines(
    '---',
    'kanban-plugin: board',
    '---',
    '## Done',
    '- [x] New',
    '',
    '***',
    '',
    '## Archive',
    '- [x] Old'
  )
  expect(move(board, all)['old/b.md']).toBe('- [x] New\n')
})

test('`#anchor` means one heading with its subheadings, also on stored rows', () => {
  const part = (name) => lines(`# ${name}`, '## Checks', '### Web', `- [ ] ${name}`)
  const source = part('Staging') + part('Production')
  const rows = JSON.parse(JSON.stringify(findTasks(source)))
  const under = (name) => filterTasks(rows, {under: name}).map(({text}) => text)
  expect(['#checks', '#checks-1', 'Checks', '## Checks'].map(under)).toEqual([
    ['Staging'],
    ['Production'],
    ['Staging', 'Production'],
    ['Staging', 'Production']
  ])
  expect(addTask(source, {text: 'New'}, {under: '#checks-1'})).toMatch(/Production\n## Checks\n\n- \[ \] New/)
})

test('a new tag follows the last word, and removing it gives back the same bytes', () => {
  const word = fc.constantFrom(
    'call',
    '**Bob**',
    '📅 2027-03-05',
    '⏫',
    '[a:ana]',
    '#old',
    '[due:: 2027-03-05]',
    '`code`',
    'now.'
  )
  const dialects = fc.constantFrom([], ['obsidian'], ['github'])
  check(
    200,
    fc.uniqueArray(word, {maxLength: 4}),
    fc.constantFrom('', ' ^block', '  ', '\n  more'),
    dialects,
    (words, end, dialects) => {
      const source = `- [ ] Go ${[...words, 'end'].sort((left, right) => (left.length % 3) - (right.length % 3)).join(' ')}${end}\n`
      const tagged = updateTask(source, {line: 1}, {add: {tags: 'home'}}, {dialects})
      expect(tagged.indexOf('home')).toBeGreaterThan(tagged.indexOf('end'))
      expect(updateTask(tagged, {line: 1}, {remove: {tags: 'home'}}, {dialects})).toBe(source)
    }
  )
})

test('a cascade leaves the subtasks that are in another state', () => {
  const source = lines('- [ ] A', '  - [/] B', '  - [ ] C')
  expect(setTaskDone(source, {all: true, match: 'A', ifState: ['open']}, true, {cascade: true})).toBe(
    lines('- [x] A', '  - [/] B', '  - [x] C')
  )
})

test('the first task of a file takes the bullet of its other lists', () => {
  expect(addTask('+ note\n\n## To do\n', {text: 'A'})).toBe('+ note\n\n## To do\n\n+ [ ] A\n')
  expect(addTask('+ note\n', {text: 'A'}, {boxless: true})).toBe('+ note\n\n- [ ] A\n')
})

test('the copy of a task that is ticked early is not due on the same day', () => {
  const ticked = setTaskDone('- [ ] A [recur:every week when done] [dd:2027-03-08]', {line: 1}, true, {
    today: '2027-03-01'
  })
  expect(findTasks(ticked).map(({due}) => due)).toEqual(['2027-03-08', '2027-03-15'])
})

describe('a number that is used twice', () => {
  const options = {dialects: ['numbered']}
  const plan = (first, second, number = 'T004') =>
    lines('## A', `- [${first}] ${number} One`, '## B', `- [${second}] ${number} Two`)
  const waiting = lines('## C', '- [ ] T005 Three (depends on T004)')
  const rules = (text) => lintChecklists(text, options).map(({ruleId, line}) => `${line} ${ruleId}`)

  test('is reported while one is open, but not where Backlog.md starts again', () => {
    expect([plan('x', ' '), plan('x', 'x'), plan(' ', ' ', '#1')].map(rules)).toEqual([
      ['4 checklist-ambiguous-id'],
      [],
      []
    ])
  })

  test('blocks until all are done, and an edit leaves the dependency as it is written', () => {
    const blockers = (text) => findTasks(text + waiting, options)[2].blockedBy?.map((each) => each.text)
    expect([plan(' ', ' '), plan('x', ' '), plan('x', 'x')].map(blockers)).toEqual([
      ['T004 One', 'T004 Two'],
      ['T004 Two'],
      undefined
    ])
    expect(findTasks(plan(' ', ' ') + waiting, options)[2].dependsOn).toEqual(['T004'])
    expect(addTask(plan(' ', ' ') + waiting, {text: 'New'}, {...options, under: 'A'})).toContain(waiting)
  })
})
