import {ownSyntax} from 'checklist-format/internal/syntax'
import {findTasks, setTaskDone, setTaskField, updateTask} from 'mdast-util-checklist'
import {readModel} from 'mdast-util-checklist/internal/read'
import {findSuspects} from 'mdast-util-checklist/internal/suspects'
import rehypeRaw from 'rehype-raw'
import remarkDirective from 'remark-directive'
import {lintChecklists} from 'remark-lint-checklist'
import remarkSmartypants from 'remark-smartypants'
import {describe, expect, test} from 'vitest'
import {convert, itemsOf, lines, render, toTree} from '../support/pipeline.js'

const kiro = {dialects: ['kiro']}
const obsidian = {dialects: ['obsidian']}
const taskOf = (text, options) => findTasks(`- [ ] ${text}\n`, options)[0]

describe('dependencies in the text of a task', () => {
  test.each([
    ['T9 a (depends on T1)', 'T1'],
    ['T9 a (Depends on: T1, T3-T5 and T7)', 'T1 T3 T4 T5 T7'],
    ['T9 a (depends\n  on T1,\n  T2)', 'T1 T2'],
    ['T9 a （depends on T1）', 'T1'],
    ['T9 a (depends on T1 through T3)', 'T1 T2 T3'],
    ['T9 a (Dependencies: T1)', 'T1'],
    ['T9 a（依赖 T1、T2）', 'T1 T2'],
    ['T9 a（依赖于T1和T2）', 'T1 T2'],
    ['T9 a(依存: T1)', 'T1'],
    ['T9 a（T1・T2 に依存）', 'T1 T2'],
    ['T9 a（T1〜T3に依存）', 'T1 T2 T3'],
    ['9. a (depends on Tasks 1-2)', '1 2'],
    ['#9 a (depends on #1 & #2)', '1 2']
  ])('%j leaves the text', (text, ids) => {
    expect(taskOf(text, kiro)).toMatchObject({text: expect.stringMatching(/^\S+ a$/), dependsOn: ids.split(' ')})
  })

  test.each([
    ['T9 a (depends on T1; same file as T2)', 'T1'],
    ['T9 a (needs a key; depends on T1)', 'T1'],
    ['T9 a, depends on T1 + T2.', 'T1 T2'],
    ['T9 depends on T1', 'T1'],
    ["T9 a. Depends on T1's output", 'T1'],
    ['T9 a (depends on T1 (see T5), T2 (API))', 'T1 T2'],
    ['T9 step 2 (depends on T1; slow), 3 times', 'T1'],
    ['T9 a depends on T1, 2 services', 'T1'],
    ['T9 a depends on T1 - 200 lines', 'T1'],
    ['T9 a；依赖 T1/T2；使 T3 通过', 'T1 T2'],
    ['T9 a（依赖 T1 单测）', 'T1'],
    ['T9 a（新規、T1 に依存）', 'T1'],
    ['9. a, depends on 1.1 and 1.2 for the schema', '1.1 1.2'],
    ['9. a, depends on 1.2 schema', '1.2'],
    ['9. a, depends on 2.', '2'],
    ['9. a, depends on tasks 1 and 2 going live', '1 2']
  ])('%j keeps its words', (text, ids) => {
    expect(taskOf(text, kiro)).toMatchObject({text, dependsOn: ids.split(' ')})
  })

  test.each([
    '9. It depends on 2 services',
    '9. It depends on 2 or 3 services',
    '9. It depends on 1, 2 and 3 star reviews',
    '9. It depends on 2 to 3 services',
    '9. It depends on 2.5 GB of disk',
    '9. It depends on 10,000 users',
    '9. It depends on 50% of votes',
    '9. It depends on 3rd parties',
    '9. It depends on 2027-03-01',
    '9. It (depends on 2 services)',
    '9. Update dependencies: 1.2.3',
    '9. 依赖 2 个服务',
    '9. Node 18 に依存',
    'T9 It depends on 3.11 features',
    'T9 It no longer depends on T1',
    'T9 Note that T5 depends on T1',
    'T9 不依赖 T1',
    'T9 T1 に依存しない',
    'T9 T1 依存関係を追加',
    'T9 Print `depends on T1`'
  ])('%j has none', (text) => {
    expect(taskOf(text, kiro).dependsOn).toEqual([])
  })
})

describe('dependencies below a task', () => {
  const plan = (note) => lines('- [ ] 1.1 One', '- [ ] 1.2 Two', '- [ ] 2. Next', `  ${note}`)

  test.each([
    ['- _Depends:_ 1.1', '1.1'],
    ['- _Dependencies: 1.1, 1.2_', '1.1 1.2'],
    ['- Depends on 1.1', '1.1'],
    ['- **_Depends:_**: Task 1.1 (once it fails) & Task 1.2', '1.1 1.2'],
    ['- _Depends: **1.1**, **1.2**_', '1.1 1.2'],
    ['- _Depends on: 1.1–1.2 domain words_', '1.1 1.2'],
    ['- _Requirements: 1.2_ _Depends: 1.1_', '1.1'],
    ['- **依赖**：1.1', '1.1'],
    ['- Status: later (depends on 1.1)', '1.1'],
    ['- 1.1 に依存', '1.1'],
    ['\n  _Depends: 1.1_', '1.1'],
    ['_Depends: 1.1_', '1.1']
  ])('%j', (note, ids) => {
    const source = plan(note)
    expect(findTasks(source, kiro)[2]).toMatchObject({blocked: true, dependsOn: ids.split(' ')})
    for (const between of [[], [rehypeRaw]])
      expect(render(source, {lift: kiro, between}).html.match(/checklist-task checklist-blocked/g)).toHaveLength(1)
    for (const before of [[], [remarkDirective, remarkSmartypants]])
      expect(itemsOf(source, {lift: kiro, before})[2].after).toBe('1.1')
    expect(String(convert(source, {lift: kiro}))).toBe(String(convert(source)))
    expect(itemsOf(source, {lift: kiro})[2].notes).toBe(itemsOf(source)[2].notes)
  })

  test.each([
    '- _Requirements: 1.1_',
    '- _Dependencies: none_',
    '- Dependencies: 2 new packages',
    '- The page depends on 1.1',
    '- Other\n    - _Depends: 1.1_',
    '- [ ] Subtask\n    - _Depends: 1.1_'
  ])('%j is not of this task', (note) => {
    expect(findTasks(plan(note), kiro)[2].dependsOn).toEqual([])
    expect(render(plan(note), {lift: kiro}).html).not.toMatch(/checklist-blocked[^\n]*2\.<\/span> Next/)
  })

  test('a task that calls itself `Task 1.1` is found by that number, and keeps its id', () => {
    const source = lines('# A', '- [ ] **Task 1.1: One**', '# B', '- [ ] Task 2.1: Two', '  - _Depends:_ Task 1.1')
    expect(findTasks(source, kiro)).toMatchObject([{id: '1'}, {blocked: true}])
  })

  test('an unknown id is reported where it stands', () => {
    const [{line, column, ruleId}] = lintChecklists(plan('- _Depends: 7.7_'), kiro)
    expect([line, column, ruleId]).toEqual([4, 15, expect.stringContaining('unknown-after')])
  })
})

describe('an edit of such dependencies', () => {
  const set = (source, ids) => setTaskField(source, {line: 1}, 'after', ids, kiro)

  test.each([
    ['a (depends on T1; same file)', ['T2', 'T3'], 'a (depends on T2, T3; same file)'],
    ['a, depends on T1-T3.', ['T1', 'T2', 'T3', 'T5'], 'a, depends on T1-T3, T5.'],
    ['a, depends on T1-T3.', ['T1', 'T3'], 'a, depends on T1, T3.'],
    ['a, depends on T1', ['T1', 'api'], 'a, depends on T1 [after:api]'],
    ['a, depends on T1 (depends on T2)', ['T1'], 'a, depends on T1'],
    ['a（依赖 T1）', ['T2'], 'a（依赖 T2）'],
    ['a（T1 に依存）', null, 'a'],
    ['a\n  - _Depends: Task 1.1_', ['1.2'], 'a\n  - _Depends: Task 1.2_'],
    ['a\n  - _Depends: **1.1**, **1.2**_', ['1.1', '1.3'], 'a\n  - _Depends: **1.1**, **1.3**_'],
    ['a\n  - _Depends: **1.1**, **1.2**_\n  - b', null, 'a\n  - b'],
    ['a\r\n  - b\r\n  - _Depends:_ 1.1\r\n- [ ] c', null, 'a\r\n  - b\r\n- [ ] c'],
    ['a\n\n  Depends on 1.1.\n\n- [ ] c', null, 'a\n\n- [ ] c'],
    ['a\n  - _Depends: 1.1_', ['api'], 'a [after:api]']
  ])('%j to %j', (before, ids, after) => {
    expect(set(`- [ ] ${before}`, ids)).toBe(`- [ ] ${after}`)
  })

  test.each([
    'a (depends on T1; same file)',
    'a\n  - _Depends: 1.1 and the design review_',
    'a\n  - Depends: 1.1\n    - why'
  ])('is refused where it would clear a sentence: %j', (text) => {
    expect(() => set(`- [ ] ${text}`, null)).toThrow('part of a sentence')
  })

  test('follows a new id', () => {
    const plan = (id) =>
      lines(`- [ ] ${id} a`, '- [ ] T2 b, depends on ID; slow', '- [ ] T3 c', '  - _Depends: T2, ID_').replaceAll(
        'ID',
        id
      )
    expect(updateTask(plan('T1'), {line: 1}, {id: 'T7'}, kiro)).toBe(plan('T7'))
  })
})

describe('obsidian', () => {
  test.each(['📅 [[2027-03-04]]', '[due:: [[2027-03-04]]]', '@{2027-03-04}', '@[[2027-03-04]]'])(
    '%s is a due date that an edit changes in place',
    (field) => {
      const source = `- [ ] Pay ${field}\n`
      expect(findTasks(source, obsidian)).toMatchObject([{text: 'Pay', due: '2027-03-04'}])
      expect(String(convert(source, {lift: obsidian}))).toBe(source.replace('-', '*'))
      expect(setTaskField(source, {line: 1}, 'due', '2027-04-01', obsidian)).toBe(source.replace('03-04', '04-01'))
      expect(setTaskField(source, {line: 1}, 'due', null, obsidian)).toBe('- [ ] Pay\n')
      expect(setTaskDone(`- [ ] Pay ${field} 🔁 every day\n`, {line: 1}, true, obsidian)).toContain(
        `- [ ] Pay ${field.replace('04', '05')} 🔁`
      )
    }
  )

  test.each([
    ['a 🛫 [[2027-03-04]]', {text: 'a', start: '2027-03-04'}],
    ['a @{2027-03-04} @@{14:30}', {text: 'a @@{14:30}', due: '2027-03-04'}],
    ['a @{2027-03-04} 📅 2027-03-05', {text: 'a @{2027-03-04}', due: '2027-03-05'}],
    ['a HEAD@{2027-03-04} 📅 [[Plan]] `@{2027-03-04}`', {text: 'a HEAD@{2027-03-04} 📅 [[Plan]] @{2027-03-04}'}],
    ['a #🏠 #work/🔥 #👩🏽‍💻 #🇪🇸 #❤️ #1🏠 #done✅', {tags: ['🏠', 'work/🔥', '👩🏽‍💻', '🇪🇸', '❤️', '1🏠', 'done✅']}],
    ['a #home📅 2027-03-04 #b⏫', {tags: ['home', 'b'], due: '2027-03-04', pri: 2}],
    ['a #home📅 [[2027-03-04]]', {tags: ['home'], due: '2027-03-04'}],
    ['a #️⃣ #12', {tags: []}]
  ])('%j', (text, expected) => {
    expect(taskOf(text, obsidian)).toMatchObject(expected)
  })

  test('an impossible date in a link or in braces gets a message', () => {
    const messages = lintChecklists('- [ ] a 📅 [[2027-02-30]]\n- [ ] b @{2027-02-30}\n', obsidian)
    expect(messages.map(({line, reason}) => [line, /that exists/.test(reason)])).toEqual([
      [1, true],
      [2, true]
    ])
  })

  test('only our own recurrence needs a date', () => {
    const source = lines('- [ ] a 🔁 every day', '- [ ] b [repeat:: every day]', '- [ ] c [recur:daily]')
    expect(lintChecklists(source, obsidian).map(({line}) => line)).toEqual([3])
  })
})

test.each([
  ['Install @scope/pkg and @types/node@20', []],
  ['Ask @ana about @scope/pkg', ['github']],
  ['Call @{2027-03-04}', ['obsidian']],
  ['乙（依赖 T001）', ['numbered']]
])('%j is a sign of %j', (text, expected) => {
  const source = `- [ ] ${text}\n`
  const counts = findSuspects(readModel(toTree(source)), source, ownSyntax, true).hints
  expect([...counts.keys()]).toEqual(expected)
})
