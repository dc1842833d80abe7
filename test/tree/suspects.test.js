import {setTaskDone} from 'mdast-util-checklist'
import remarkLintChecklist from 'remark-lint-checklist'
import remarkMdx from 'remark-mdx'
import remarkStringify from 'remark-stringify'
import {describe, expect, test} from 'vitest'
import {project} from '../support/command.js'
import {convert, lifter, lines} from '../support/pipeline.js'

const lint = (source, config, options) =>
  lifter(options).use(remarkLintChecklist, config).use(remarkStringify).processSync(source).messages
const gate = (source) => lint(source, {rules: {'require-done': 'error'}}).some(({fatal}) => fatal)

describe('unread-task', () => {
  test.each([
    ['<details>\n<summary>a</summary>\n- [ ] b\n</details>', 3, 'block of HTML'],
    ['<div>\n<!-- c -->\n1. [ ] b', 3, 'block of HTML'],
    ['=== "Tab"\n\n    - [ ] b', 3, 'of MkDocs, so it is not a task; expected the list outside'],
    ['!!! note "A"\n    - [ ] b', 2, 'MkDocs'],
    ['???+ tip\n\n    Text\n\n    - a\n        - [ ] b', 6, 'MkDocs'],
    ['!!! note\n\nText\n\n    - [ ] b', 5, 'indented code'],
    ['a\n    - [ ] b', 2, 'paragraph above'],
    ['- [x] a\n\t\t- [ ] b', 2, 'paragraph above'],
    ['> - [x] a me@example.com\r\n>   2. [ ] b', 2, 'starts at 1'],
    ['-[ ] b', 1, 'directly after its bullet'],
    ['1.[ ] b', 1, 'directly after its bullet'],
    ['-\u00A0[ ] b', 1, 'space that Markdown'],
    ['• [ ] b', 1, 'not a bullet'],
    ['- \\[ \\] b', 1, 'escaped'],
    ['* \\[ ] b', 1, 'escaped'],
    ['- [ ] b\n  -', 1, 'heading'],
    ['- [✔️] b', 1, 'unknown mark'],
    ['- [x] a\n- [х] b', 2, 'unknown mark'],
    ['- [x] a\n- [N/A] b', 2, 'unknown mark'],
    ['- [>] b\n  - [x] a', 1, 'unknown mark'],
    ['- #3 [ ] b', 1, 'after `#3`'],
    ['- ~~[ ] b~~', 1, 'after `~~`']
  ])('%j', (source, line, cause) => {
    expect(lint(source, 'error')).toMatchObject([
      {line, ruleId: 'checklist-unread-task', fatal: false, reason: expect.stringContaining(cause)}
    ])
    expect(gate(source)).toBe(true)
    expect(convert(source).messages).toEqual([])
    expect(() => setTaskDone(source, {line}, true)).toThrow(cause)
  })

  test.each([
    '```\n- [ ] a\n```',
    '!!! note\n\n    ```\n    - [ ] a\n    ```',
    '<div>\n<pre>\n- [ ] a\n</pre>\n</div>',
    'a <!--\n    - [ ] b\n-->',
    'a `b\n    - [ ] c`',
    '---\nlist:\n  - [?] a\n---',
    '- [?](/help) a\n- [[b]]\n- [^1] c\n- [1] d\n- […] e\n- [*] f\n\n[*]: /url',
    '- [a] first\n- [b] second',
    '*[x]* is emphasis',
    '-- T\n- [ ] a\n- [?] b',
    '```tick\n- [?] a\n```'
  ])('not %j', (source) => {
    expect(lint(source)).toEqual([])
  })

  test('not in a comment of MDX, nor for our own boxes with `gfmOnly`', () => {
    expect(lint('{/*\n- [ ] a\n*/}', undefined, {before: [remarkMdx]})).toEqual([])
    expect(lint('- [/] a\n- [] b', undefined, {lift: {gfmOnly: true}})).toEqual([])
  })

  test('the gate fails on a box that is not ticked', () => {
    expect(['- [ ]a', '- [x]a', '-[x] a', '- \\[/] a', '- [ ]'].map(gate)).toEqual([true, false, false, true, false])
  })
})

describe('suspect-field', () => {
  test.each([
    ['[asignee:raj]', '[assignee:raj]'],
    ['[Priortiy: 1]', '[priority:1]'],
    ['[deu:2027-03-01]', '[due:2027-03-01]'],
    ['[due 2027-03-01]', '[due:2027-03-01]'],
    ['[a=ana]', '[a:ana]'],
    ['[after x]', '[after:x]'],
    ['[dd:2027-03-01', undefined]
  ])('%s', (text, mend) => {
    const [message, ...others] = lint(`- [ ] a [id:x]\n- [ ] b ${text}`)
    expect([message.ruleId, message.line, message.column, others]).toEqual(['checklist-suspect-field', 2, 9, []])
    expect(message.reason).toContain(mend ?? 'no closing bracket')
  })

  test.each([
    '[note:x] [due:: x] [dude:x] [a note] [id card] [after lunch] [due soon]',
    '`[asignee:x]` \\[asignee:x] [asignee:x](/u) [[due 2027-03-01]]'
  ])('not %s', (text) => {
    expect(lint(`- [ ] a ${text}`)).toEqual([])
  })
})

test('a title that may be a signature', () => {
  const rules = (source) => lint(source).map(({ruleId}) => ruleId)
  expect(rules('-- Ana\n\n- point\n- [ ] a')).toEqual(['checklist-suspect-title'])
  expect([rules('-- Ana\n- point\n- [ ] a'), rules('-- Ana\n\n- [ ] a')]).toEqual([[], []])
})

test('`status` counts what its progress leaves out, by checklist', () => {
  const {run} = project({'a.md': lines('# A', '- [x] a', '- [>] b', '- [-] c', '- ?[ ] d', '# B', '-[ ] e')})
  expect(run('status a.md -q').stdout.match(/\(\d \w.*/g)).toEqual([
    '(2 unread, 1 cancelled, 1 optional)',
    '(1 unread, 1 cancelled, 1 optional)'
  ])
})

test('`done` says what the user may not expect', () => {
  const {run} = project({'a.md': lines('- [ ] a', '- [ ] b [after:1] [recur:often]', '  - [ ] c [after:nope]')})
  expect(run('done a.md:2').stderr).toMatch(
    /`nope`[\s\S]*blocked by `a`\n.*1 open subtask\n.*No next .*`\[recur:often]`/
  )
})

test('without `--today`, a time with an offset is overdue from its instant, in any zone', () => {
  const at = (hours) => new Date(Date.now() + hours * 3_600_000).toISOString()
  const {run} = project({'a.md': lines(`- [ ] past [dd:${at(-1)}]`, `- [ ] ahead [dd:${at(1)}]`)})
  for (const TZ of ['Pacific/Kiritimati', 'Pacific/Marquesas'])
    expect(JSON.parse(run('list a.md --overdue --json', {env: {TZ}}).stdout).map(({text}) => text)).toEqual(['past'])
})
