import {setTaskDone, setTaskField} from 'mdast-util-checklist'
import {markdownToMdast} from 'satteri'
import {expect, test} from 'vitest'
import {convert, flatten, itemsOf} from '../support/pipeline.js'

const closers = [':::', '::::', '</TabItem>', '</Tab></Tabs>', '{% endtab %}', '{{< /tab >}}', '{{% /tab %}}']

test.each(closers.flatMap((closer) => ['', '  '].map((indent) => indent + closer)))(
  '%j is no part of a task',
  (line) => {
    const source = `* [ ] a [recur:daily]\n${line}\n`
    expect(itemsOf(source)).toEqual([{id: '1', text: 'a', recur: 'FREQ=DAILY'}])
    expect(String(convert(source))).toBe(source)
    for (const options of [{}, {parse: markdownToMdast}]) {
      expect(setTaskDone(source, {line: 1}, true, options)).toBe(
        `* [x] a [recur:daily]\n* [ ] a [recur:daily]\n${line}\n`
      )
      expect(setTaskField(source, {line: 1}, 'pri', 1, options)).toBe(`* [ ] a [recur:daily] [pri:1]\n${line}\n`)
    }
  }
)

test.each([
  ['* [ ] a\n  * note\n:::\n', [['a', '- note']]],
  ['* [ ] a\n  * [ ] b me@example.com\n:::\n:::tip [a:x]\n', [['a'], ['b me@example.com']]],
  ['> * [ ] a\n:::\n', [['a']]],
  ['> * [ ] a\n> :::\n', [['a']]],
  ['1. [ ] a\n:::\n\n2. [ ] b\n', [['a'], ['b']]],
  ['* [ ] a\n\n  note\n:::\n', [['a', 'note']]]
])('%j', (source, expected) => {
  const textsOf = (value) => flatten(itemsOf(value)).map(({text, notes}) => (notes ? [text, notes] : [text]))
  const written = String(convert(source))
  expect([textsOf(source), textsOf(written)]).toEqual([expected, expected])
  expect(written.match(/^.*:::$/m)[0]).toBe(source.match(/^.*:::$/m)[0])
  expect(String(convert(written))).toBe(written)
})

test('a container that a task opens itself is copied whole, and gets no field', () => {
  const rest = '\n  :::note\n  - [ ] b\n  :::\n'
  const source = `- [ ] a [recur:daily]${rest}`
  expect(setTaskDone(source, {line: 1}, true)).toBe(`- [x] a [recur:daily]${rest}${source}`)
  expect(setTaskField(source, {line: 1}, 'pri', 1)).toBe(`- [ ] a [recur:daily] [pri:1]${rest}`)
})
