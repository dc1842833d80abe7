import {findTasks, moveTasks} from 'mdast-util-checklist'
import {markdownToMdast} from 'satteri'
import {describe, expect, test} from 'vitest'

/** In these tests, `¶` is a line ending, and each file ends with one. */
const toText = (template) => (template ? `${template.replaceAll('¶', '\n')}\n` : '')
const toTexts = (files) => Object.fromEntries(Object.entries(files).map(([path, text]) => [path, toText(text)]))

/** Moves from the first file to the second, with both parsers. */
function move(files, selection, options) {
  const [from, to = from] = Object.keys(files)
  const tasks = typeof selection === 'number' ? {line: selection} : selection
  const [first, second] = [undefined, markdownToMdast].map((parse) =>
    moveTasks(toTexts(files), from, tasks, to, {...options, parse})
  )
  expect(second).toEqual(first)
  return first
}

describe('the lines of a task', () => {
  test.each([
    ['- [ ] a¶  - [ ] b¶¶  Note¶- [ ] c', 1, '1. [ ] x', '- [ ] c', '1. [ ] x¶2. [ ] a¶   - [ ] b¶¶   Note'],
    ['- [ ] a¶\t- [ ] b¶\t\t- [ ] c', 2, '- [ ] x', '- [ ] a', '- [ ] x¶- [ ] b¶\t- [ ] c'],
    [
      '> - [ ] a¶>¶>   ```¶>   \tcode¶>   ```¶> - [ ] b',
      1,
      '* [ ] x',
      '> - [ ] b',
      '* [ ] x¶* [ ] a¶¶  ```¶  \tcode¶  ```'
    ],
    ['- [ ] a¶lazy¶- [ ] b', 1, '> - [ ] x', '- [ ] b', '> - [ ] x¶> - [ ] a¶> lazy'],
    ['# A¶¶- [ ] a¶¶# B', 3, '# X', '# A¶¶# B', '# X¶¶- [ ] a'],
    ['Text¶¶- [ ] a¶- [ ] b', 3, '', 'Text¶¶- [ ] b', '- [ ] a'],
    ['- [ ] a¶¶- [ ] b¶¶- [ ] c', 3, '- [ ] x¶¶- [ ] y', '- [ ] a¶¶- [ ] c', '- [ ] x¶¶- [ ] y¶¶- [ ] b'],
    ['- [ ] a¶  1. [ ] b¶  2. [ ] c', 2, '', '- [ ] a¶  1. [ ] c', '- [ ] b'],
    [':::note¶- [ ] a¶- [ ] b¶:::', 3, '', ':::note¶- [ ] a¶:::', '- [ ] b'],
    ['## A¶¶[author:ana]¶¶- [ ] a', 5, '## B¶¶[id:b]', '## A¶¶[author:ana]', '## B¶¶[id:b]¶¶- [ ] a'],
    ['~~~tick¶-- A¶- a¶~~~', 3, '', '~~~tick¶-- A¶~~~', '- [ ] a'],
    ['- Group¶  - [ ] a', 2, '', '- Group', '- [ ] a'],
    ['- Group [a:ana]¶  - [ ] a', 2, '', '', '- Group [a:ana]¶  - [ ] a'],
    ['-- Title¶- a [a:ana]¶- [x] b', 2, '- [ ] x', '-- Title¶- [x] b', '- [ ] x¶- [ ] a [a:ana]']
  ])('%j, line %i, to %j', (source, line, target, left, arrived) => {
    expect(move({'a.md': source, 'b.md': target}, line)).toEqual(toTexts({'a.md': left, 'b.md': arrived}))
  })

  test('move within their file', () => {
    const files = {'a.md': '## Todo¶¶- [ ] a [map](./m) [t]¶- [ ] b [after:1]¶¶## Done¶¶[t]: /t'}
    expect(move(files, 3, {under: 'Done'})['a.md']).toMatch(
      /^## Todo\n\n- \[ ] b \[after:(\w+)]\n\n## Done\n\n\[t]: \/t\n\n- \[ ] a \[map]\(\.\/m\) \[t] \[id:\1]\n$/
    )
  })

  test('take the line endings of the target, and a new file those of the source', () => {
    const sources = {'a.md': '\uFEFF- [ ] a\r\n  more\r\n- [ ] b\r\n', 'b.md': '- [ ] x\n'}
    expect(moveTasks(sources, 'a.md', {line: 1}, 'b.md')).toEqual({
      'a.md': '\uFEFF- [ ] b\r\n',
      'b.md': '- [ ] x\n- [ ] a\n  more\n'
    })
    expect(moveTasks(sources, 'a.md', {line: 1}, 'c.md', {create: true})['c.md']).toBe('- [ ] a\r\n  more\r\n')
    expect(() => moveTasks(sources, 'a.md', {line: 1}, 'c.md')).toThrow('`c.md`')
  })

  test('in Tick text are not indented', () => {
    const result = move({'a.tick': '-- A¶- a¶more¶- b', 'b.tick': '-- B¶- x'}, 2, {format: 'tick'})
    expect(result).toEqual(toTexts({'a.tick': '-- A¶- b', 'b.tick': '-- B¶- x¶- a¶more'}))
  })

  test('of a table join a table with the same columns, or start one', () => {
    const header = '| Task | Done |¶|-|-|¶'
    const files = {'a.md': `${header}| a | [x] |¶| b | [ ] |`}
    const gitlab = {dialects: ['gitlab']}
    expect(move({...files, 'b.md': `${header}| x | [ ] |`}, 3, gitlab)).toEqual(
      toTexts({'a.md': `${header}| b | [ ] |`, 'b.md': `${header}| x | [ ] |¶| a | [x] |`})
    )
    expect(move({...files, 'b.md': '- [ ] x'}, 3, gitlab)['b.md']).toBe(toText(`- [ ] x¶¶${header}| a | [x] |`))
  })
})

test('an archive takes only what is finished as a whole', () => {
  const stays = '- [x] half¶  - [ ] open¶- [ ] next¶  - [x] step¶- [x] party¶  - ?[ ] cake'
  const result = move({'a.md': `- [x] a¶  - [-] b¶${stays}¶- [x] c`, 'b.md': ''}, {all: true, ifState: ['done']})
  expect(result).toEqual(toTexts({'a.md': stays, 'b.md': '- [x] a¶  - [-] b¶- [x] c'}))
})

test('subtasks that are numbered but not indented move with their task, and hold it back from an archive', () => {
  const files = {'a.md': '- [x] 1. a¶- [x] 1.1 b¶- [x] 2. c¶- [ ] 2.1 d¶- [ ] 3. e¶- [x] 3.1 f', 'b.md': ''}
  for (const selection of [1, {all: true, ifState: ['done']}])
    expect(move(files, selection, {dialects: ['kiro']})['b.md']).toBe(toText('- [x] 1. a¶- [x] 1.1 b'))
})

describe('dependencies', () => {
  test('keep their targets in all files', () => {
    const files = {
      'a.md': '- [ ] a [id:a] [after:b, x, c.md#c, gone.md#g]¶- [ ] b [id:b]¶- [ ] d [after:a]¶- [ ] e [after:3]',
      'old/b.md': '- [ ] x [id:x]¶- [ ] y [after:../a.md#a]',
      'c.md': '- [ ] c [id:c]¶- [ ] p [after:a.md#a]¶- [ ] q [after:a]'
    }
    expect(move(files, 1)).toEqual(
      toTexts({
        'a.md': '- [ ] b [id:b]¶- [ ] d [after:old/b.md#a]¶- [ ] e [after:2]',
        'old/b.md': '- [ ] x [id:x]¶- [ ] y [after:a]¶- [ ] a [id:a] [after:../a.md#b, x, ../c.md#c, ../gone.md#g]',
        'c.md': '- [ ] c [id:c]¶- [ ] p [after:old/b.md#a]¶- [ ] q [after:a]'
      })
    )
  })

  test.each([
    ['obsidian', '- [ ] a 🆔 a¶- [ ] b ⛔ a', '- [ ] b ⛔ a'],
    [
      'numbered',
      '- [ ] T1 a¶- [ ] T2 b¶- [ ] T3 c (depends on T1, T2)',
      '- [ ] T2 b¶- [ ] T3 c (depends on T2) [after:b.md#T1]'
    ],
    ['kiro', '- [ ] 1. a¶- [ ] 2. b¶  - _Depends: 1_¶  - Words', '- [ ] 2. b [after:b.md#1]¶  - Words']
  ])('stay as readable as they can for %s', (dialect, source, left) => {
    expect(move({'a.md': source, 'b.md': ''}, 1, {dialects: [dialect]})['a.md']).toBe(toText(left))
  })
})

describe('links', () => {
  test.each([
    [
      '[a](m.png "t") ![b](<./x y.png>) [c](../up/) [d](#h) [e](/r) [f](https://e.com)',
      '[a](../m.png "t") ![b](<../x y.png>) [c](../../up/) [d](../a.md#h) [e](/r) [f](https://e.com)'
    ],
    ['[![i](i.png)](old/b.md#x) `[c](c)` [p](a_(b).md)', '[![i](../i.png)](b.md#x) `[c](c)` [p](../a_(b).md)'],
    ['a [attach:p](./p.pdf) <img src="i.png" alt="x">', 'a [attach:p](../p.pdf) <img src="../i.png" alt="x">'],
    ['a [[page]] [[#Part|here]] [[./near]]', 'a [[page]] [[../a#Part|here]] [[../near]]']
  ])('%s', (text, expected) => {
    expect(move({'a.md': `- [ ] ${text}`, 'old/b.md': ''}, 1, {dialects: ['obsidian']})['old/b.md']).toBe(
      `- [ ] ${expected}\n`
    )
  })

  test('take their definitions along, which leave the file unless it still uses them', () => {
    const files = {
      'a.md': '- [ ] [a][t] [u] b[^n]¶- [ ] [u]¶¶[t]: t.md¶[u]: /u¶¶[^n]: See [v].¶¶[v]: /v',
      'old/b.md': ''
    }
    expect(move(files, 1)).toEqual(
      toTexts({
        'a.md': '- [ ] [u]¶¶[u]: /u',
        'old/b.md': '- [ ] [a][t] [u] b[^n]¶¶[t]: ../t.md¶[u]: /u¶[v]: /v¶[^n]: See [v].'
      })
    )
  })

  test('get another label where the target has that one', () => {
    const files = {
      'a.md': '- [ ] [t] [same] a[^1]¶¶[t]: /a¶[same]: /s¶¶[^1]: One',
      'b.md': '- [ ] [t] x[^1]¶¶[t]: /b¶[same]: /s¶¶[^1]: Other'
    }
    expect(move(files, 1)['b.md']).toBe(
      toText('- [ ] [t] x[^1]¶- [ ] [t][t-1] [same] a[^1-1]¶¶[t]: /b¶[same]: /s¶¶[^1]: Other¶¶[t-1]: /a¶[^1-1]: One')
    )
  })

  test('a definition in the notes of a task stays available to the rest of its file', () => {
    expect(move({'a.md': '- [ ] a¶¶  [t]: /t¶- [ ] [t]', 'b.md': ''}, 1)['a.md']).toBe(toText('- [ ] [t]¶¶[t]: /t'))
  })
})

test.each([
  ['- [ ] a [id:x]', '## A¶- [ ] b [id:x]', {}, 'give it a new id first'],
  ['- [ ] T1 a', '- [ ] T1 b', {dialects: ['numbered']}, 'another heading'],
  ['- [ ] T1 a¶- [ ] T2 b; depends on T1', '', {dialects: ['numbered']}, 'part of a sentence'],
  ['- [ ] a [after:2]', '- [ ] b¶- [ ] c', {}, 'names no task now'],
  ['- [ ] a¶¶      - [ ] code', '```¶open fence', {}, 'would be read differently']
])('a move of %j to %j is refused', (source, target, options, message) => {
  expect(() => move({'a.md': source, 'b.md': target}, 1, options)).toThrow(message)
})

test('a task of Tick text is not moved to where its words would be HTML', () => {
  const sources = {'a.md': '~~~tick\n- [ ] <b> [a:ana]\n- [ ] B\n~~~\n', 'b.md': '- [ ] C\n'}
  const [{reference}] = findTasks(sources['a.md'])
  expect(() => moveTasks(sources, 'a.md', reference, 'b.md')).toThrow('would be read differently')
})
