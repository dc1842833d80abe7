import {liftChecklists} from 'mdast-util-checklist'
import remarkChecklist from 'remark-checklist'
import remarkChecklistJson from 'remark-checklist-json'
import remarkGfm from 'remark-gfm'
import remarkLintChecklist from 'remark-lint-checklist'
import remarkParse from 'remark-parse'
import remarkStringify from 'remark-stringify'
import {markdownToMdast} from 'satteri'
import {unified} from 'unified'
import {visit} from 'unist-util-visit'
import {describe, expect, test} from 'vitest'
import {checklistsOf, convert, itemsOf, lines, parser, render, rulesOf, summarize, toTree} from '../support/pipeline.js'

const change = (type, edit) => () => (tree) => visit(tree, type, (node) => void edit(node))
const fieldsOf = (tree) => {
  const fields = []
  visit(tree, 'checklistField', ({key, value}) => void fields.push([key, value]))
  return fields
}

describe('the tree', () => {
  test('wraps a list, and keeps the types of lists and items', () => {
    const [, wrapper] = toTree('## Trip\n\n- ?[/] Pack [A: R&amp;D ] now').children
    expect(wrapper).toMatchObject({
      type: 'checklist',
      id: 'trip',
      title: 'Trip',
      position: {start: {line: 3}},
      children: [{type: 'list'}]
    })
    const [item] = wrapper.children[0].children
    expect(item).toMatchObject({type: 'listItem', checked: false, optional: true, status: 'in-progress'})
    expect(item.children[0].children.slice(0, 3)).toMatchObject([
      {type: 'text', value: 'Pack ', position: {start: {column: 8}, end: {column: 13}}},
      {type: 'checklistField', key: 'assignee', value: 'R&D', position: {start: {column: 13}, end: {column: 26}}},
      {type: 'text', value: ' now'}
    ])
  })

  test.each([
    ['satteri', markdownToMdast],
    ['remark without GFM', (source) => unified().use(remarkParse).parse(source)]
  ])('lifts a tree from %s', (_, parse) => {
    const source = '\uFEFF- [x] **a** \\[a:no] [a:ana@example.com]'
    const tree = parse(source)
    liftChecklists(tree, {source})
    expect(fieldsOf(tree)).toEqual([['assignee', 'ana@example.com']])
    expect(tree.children[0].children[0].children[0].checked).toBe(true)
  })

  test.each([undefined, 'another [text] altogether, which is longer than [the] first one was'])(
    'reads the text nodes where the source is %j',
    (source) => {
      const tree = parser().parse('- [] a [a:ana@example.com] [id:x&amp;amp;]')
      liftChecklists(tree, {source})
      expect(fieldsOf(tree)).toEqual([
        ['assignee', 'ana@example.com'],
        ['id', 'x&amp;']
      ])
    }
  )

  test.each(['- [x]glued [a:ana]', '- [ ]', '- \\[x] a', '```tick\n```', '-- Title\n- a'])(
    'does not change %j, which has no task',
    (source) => {
      expect(toTree(source)).toStrictEqual(parser().parse(source))
    }
  )

  test('all output follows a later change', () => {
    const source = '- [/] a [dd:2027-03-01] [a:ana]'
    const after = [
      change('listItem', (item) => Object.assign(item, {checked: true})),
      change('checklistField', (field) => Object.assign(field, {value: field.key === 'due' ? '2 March 2027' : 'r]j'}))
    ]
    expect(itemsOf(source, {after})).toEqual([{id: '1', text: 'a', done: true, due: '2027-03-02', assignee: 'r]j'}])
    expect(String(convert(source, {after}))).toBe('* [x] a [dd:2 March 2027] [a:r&#x5D;j]\n')
    expect(summarize(source, {}, {after}).data.checklistSummary.done).toBe(1)
    for (const html of [false, {}]) {
      expect(render(source, {after, html}).html).toMatch(/checked.*datetime="2027-03-02".*r]j/)
      expect(render(source, {after, html}).html).not.toMatch(/in.progress/i)
    }
  })

  test('an attachment follows its link, and outlasts it', () => {
    const attachOf = (edit) => itemsOf('- [ ] a [attach:p](./p)', {after: [change('link', edit)]})[0].attach
    expect(attachOf((link) => Object.assign(link, {url: '/assets/p'}))).toEqual([{name: 'p', url: '/assets/p'}])
    expect(attachOf((link) => Object.assign(link, {type: 'emphasis', url: undefined}))).toEqual([
      {name: 'p', url: './p'}
    ])
  })

  test('the options of the lift hold wherever it stands among the plugins', () => {
    const file = parser()
      .use(remarkChecklistJson)
      .use(remarkChecklist, {gfmOnly: true})
      .use(remarkStringify)
      .processSync('- [] a\n- [ ] b')
    expect(file.data.checklists[0].items).toEqual([{id: '1', text: 'b'}])
  })

  test('nodes from another file keep their own values', () => {
    const include = () => (tree) => void tree.children.push(...parser().parse('- [ ] Test [a:robertson]\n').children)
    expect(itemsOf('- [x] Write code [a:ana]\n', {before: [include]}).map(({assignee}) => assignee)).toEqual([
      'ana',
      'robertson'
    ])
  })

  test('a copy of a processor has its own plugins', () => {
    const first = parser().use(remarkChecklist).use(remarkStringify).freeze()
    const linted = first().use(remarkLintChecklist).freeze()
    expect([first, linted].map((processor) => rulesOf(processor.processSync('- [ ] a [pri:9]')))).toEqual([
      ['malformed-field'],
      ['checklist-malformed-field']
    ])
  })

  test('other plugins can add to the HTML of a field, and a clone keeps it', () => {
    const after = [
      change('checklistField', ({data}) => Object.assign(data, {hProperties: {title: 'x'}})),
      change('checklist', ({data}) => data.hProperties.className.push('mine')),
      () => (tree) => structuredClone(tree)
    ]
    expect(render('- [ ] a [a:ana]', {after, html: false}).html).toMatch(
      /class="checklist mine".*title="x".*assignee: ana/s
    )
  })

  test('a tree past the limit gets a message, and the rest is read', () => {
    let deep = {type: 'paragraph', children: []}
    for (let level = 0; level < 20_000; level++) deep = {type: 'blockquote', children: [deep]}
    const tree = parser().parse('- [ ] a')
    tree.children.push(deep)
    let result
    parser()
      .use(remarkChecklistJson)
      .run(tree, '- [ ] a', (error, _, file) => {
        result = error ?? [rulesOf(file), file.data.checklists[0].items]
      })
    expect(result).toEqual([['nesting'], [{id: '1', text: 'a'}]])
  })

  test('100 levels are read, and 101 are not', () => {
    expect(itemsOf(`${'- '.repeat(100)}[ ] *a*`)).toEqual([{id: '1', text: 'a'}])
    expect(rulesOf(convert(`${'- '.repeat(101)}[ ] a`))).toEqual(['nesting'])
  })
})

describe('fields', () => {
  test.each([
    ['a [a:x*y] *b* [id:z*]', {id: 'z*', text: 'a b', assignee: 'x*y'}],
    ['*a [a:x*y] b', {text: '*a b', assignee: 'x*y'}],
    ['a [a:Ana <ana@example.com>]', {text: 'a', assignee: 'Ana <ana@example.com>'}],
    ['a [a:DOMAIN\\ana]', {text: 'a', assignee: 'DOMAIN\\ana'}],
    ['a [id:https://example.com/1][a:ana]', {id: 'https://example.com/1', text: 'a', assignee: 'ana'}],
    ['a https://example.com/?f[id:3]', {text: 'a https://example.com/?f[id:3]'}],
    ['https://example.com/&#93; \\[a:x] [a:y]', {text: 'https://example.com/&#93; [a:x]', assignee: 'y'}],
    ['a &#91;a:x] [a:y]', {text: 'a [a:x]', assignee: 'y'}],
    ['a \\\\[a:x]', {text: 'a \\', assignee: 'x'}],
    ['a [a:x\ny]', {text: 'a', assignee: 'x y'}],
    ['a [dd:\r\n  1 March \r\n  2027] b', {text: 'a b', due: '2027-03-01'}],
    ['a [dd:2027-03-01 9:30 +02:00]', {text: 'a', due: '2027-03-01T09:30+02:00'}],
    ['a <i title="[a:x]">b</i> ![c [a:y]](/i) [[a:z]](/l)', {text: 'a b c [a:y] [a:z]'}],
    ['a<br>b', {text: 'a b'}],
    ['a [a\\:x]', {text: 'a [a:x]'}],
    ['a [a:x]b', {text: 'a b', assignee: 'x'}],
    ['a [tags:x&#x2C;y, z, z] [tag:z]', {text: 'a', tags: ['x,y', 'z']}],
    ['a [id:x&copy]', {id: 'x&copy', text: 'a'}],
    ['a [attach:__init__.py](<./a b.py> "Read me")', {text: 'a', attach: [{name: '__init__.py', url: './a b.py'}]}],
    [
      'a [attach:plan][p]\n\n[p]: ./p.pdf "application/pdf"',
      {text: 'a', attach: [{name: 'plan', url: './p.pdf', type: 'application/pdf'}]}
    ],
    ['a[^1] <br>\\\nb\n\n[^1]: note', {text: 'a\nb'}],
    ['a [author:x] [constructor:y]', {text: 'a [author:x] [constructor:y]'}]
  ])('%j', (text, expected) => {
    const file = convert(`- [ ] ${text}`)
    expect(file.data.checklists[0].items).toEqual([{id: '1', ...expected}])
    expect(file.messages).toEqual([])
    expect(checklistsOf(String(file))).toEqual(file.data.checklists)
  })

  test('a malformed field does not use up its key', () => {
    expect(itemsOf('- [ ] a [dd:soon] [dd:2027-03-01]')).toEqual([{id: '1', text: 'a [dd:soon]', due: '2027-03-01'}])
  })

  test('the lift alone reports what it cannot read, with the place and the cause', () => {
    const file = parser()
      .use(remarkChecklist)
      .use(remarkStringify)
      .processSync('- [ ] a [a:ana@example.com] [dd:01/07/2027]')
    expect(file.messages.map(String)).toEqual([
      '1:29-1:44: Unexpected malformed field `[dd:01/07/2027]`, expected `2027-01-07` or `2027-07-01`, as the date is ambiguous'
    ])
  })
})

describe('writing', () => {
  test.each([
    ['- [X] a\n- [  ] b\n- ? [ x ] c\n- [~] d ~~e~~\n- [-] f', '* [x] a\n* [ ] b\n* ?[x] c\n* [~] d ~~e~~\n* [-] f'],
    [
      '- [ ] a [DD: 1 March 2027 ] [a:_ops_] [pri:9] \\[id:x]',
      '* [ ] a [DD: 1 March 2027 ] [a:_ops_] [pri:9] \\[id:x]'
    ],
    ['- [x]glued [a:ana@example.com]\n- [ ]\n- \\[x]kept', '* [x]glued [a:ana@example.com]\n* [ ]\n* \\[x]kept'],
    ['- [ ] a\n\n* [ ] b\n\n+ c', '* [ ] a\n\n- [ ] b\n\n* c'],
    ['- [ ] _a [a:x*y] b_', '* [ ] *a [a:x&#x2A;y] b*'],
    ['- [a:x]\\: y\n  - [ ] a', '* [a:x]\\: y\n  * [ ] a'],
    ['- [] a\n-- T\n- [x]glued', '* [ ] a\n\n-- T\n- [x]glued'],
    ['- [] a\n-- Two\n- b\n\n+ c', '* [ ] a\n\n-- Two\n- [ ] b\n\n* c'],
    [
      '> ~~~tick x\n> intro\n>\n> -- A\n>   - ?  *b*\n>\n> ~~~',
      '> ```tick x\n> intro\n>\n> -- A\n>   - ?  *b*\n>\n> ```'
    ]
  ])('%j', (source, expected) => {
    expect(String(convert(source))).toBe(`${expected}\n`)
    expect(String(convert(expected))).toBe(`${expected}\n`)
  })

  test.each(['\n', '\r\n', ' \r\n'])('joins a box to its text across %j', (gap) => {
    expect(String(convert(`- [x]${gap}  a [a:ana]\n- [ ]${gap}  *b*\n`))).toBe('* [x] a [a:ana]\n* [ ] *b*\n')
  })

  test('works with remark-gfm after it, and without', () => {
    for (const more of [[remarkGfm], []]) {
      const processor = unified().use(remarkParse).use(remarkChecklist).use(more).use(remarkStringify)
      expect(String(processor.processSync('- ?[x] a\n- [ ] b [a:x]'))).toBe('* ?[x] a\n* [ ] b [a:x]\n')
    }
  })

  test('in an edited fence, only the edited task changes', () => {
    const after = [change('listItem', (item) => Object.assign(item, {checked: item.position.start.line === 5}))]
    const source = lines('```tick', '-- A', '-   one', '', '- [] two *2* [a:ana]', '```')
    expect(String(convert(source, {after}))).toBe(source.replace('[]', '[x]'))
  })
})

describe('Tick text in Markdown', () => {
  const outlineOf = (source, options) =>
    checklistsOf(source, options).map(({id, items}) => [id, ...items.map(({text}) => text)])

  test.each([
    ['-- A\n\n- [] a\n- b', [['a', 'a', 'b']]],
    ['Intro\n-- **A**\n- [] a', [['a', 'a']]],
    [
      '- [] a\n  - [] b\n-- C\n- d',
      [
        ['default-tasklist', 'a'],
        ['c', 'd']
      ]
    ],
    ['-- A\n* [ ] a', [['default-tasklist', 'a']]],
    ['\\-- A\n- [ ] a', [['default-tasklist', 'a']]],
    ['- [ ] a\n  -- B\n- [ ] c', [['default-tasklist', 'a -- B', 'c']]],
    [
      '-- A\n- [] a\n\n## A\n\n- [ ] b',
      [
        ['a-1', 'a'],
        ['a', 'b']
      ]
    ],
    [
      '## A\n\n- [ ] a\n\n```tick\n- b\n-- C\n- d\n```',
      [
        ['a', 'a', 'b'],
        ['c', 'd']
      ]
    ]
  ])('%j', (source, expected) => {
    expect(outlineOf(source)).toEqual(expected)
  })

  test('is off with gfmOnly', () => {
    expect(outlineOf('-- A\n- [ ] a\n- b\n\n```tick\n- c\n```', {lift: {gfmOnly: true}})).toEqual([
      ['default-tasklist', 'a']
    ])
  })

  test('messages in a fence have their place in the file', () => {
    expect(convert('> ```tick\n> - a [dd:soon]\n> ```').messages[0].place).toMatchObject({
      start: {line: 2, column: 7},
      end: {column: 16}
    })
  })
})
