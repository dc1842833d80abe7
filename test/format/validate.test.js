import {validateChecklist} from 'checklist-format'
import {checklistsToMdast} from 'mdast-util-checklist'
import remarkStringify from 'remark-stringify'
import {describe, expect, test} from 'vitest'
import {checklist, checklistsOf, lifter} from '../support/pipeline.js'
import {hasShared, readShared} from '../support/schema.js'

const problemsOf = (value) => validateChecklist(value).map(({path, fatal}) => `${path}${fatal ? '!' : '?'}`)
const one = (rest) => checklist([{id: '1', text: 'a', ...rest}])

test.each([
  [[], ['!']],
  [{}, ['/$spec!', '/id!', '/title!', '/items!']],
  [{...one({x: 1}), $spec: 'checklist/1.2'}, ['/$spec?', '/items/0/x?']],
  [{...one(), $spec: 'checklist/2.0'}, ['/$spec!']],
  [
    JSON.parse('{"$spec":"checklist/1.0","id":"c","title":"C","a/b~":1,"__proto__":1,"items":[null]}'),
    ['/a~1b~0!', '/__proto__!', '/items/0!']
  ],
  [
    one({pri: '1', done: 0, tags: [1], due: 'soon', after: 'toString'}),
    ['/items/0/pri!', '/items/0/done!', '/items/0/tags/0!', '/items/0/due?', '/items/0/after!']
  ],
  [one({recur: 'weekly'}), ['/items/0/recur!']],
  [one({recur: 'FREQ=DAILY;UNTIL=2027-02-30'}), ['/items/0/recur?']],
  [
    one({attach: [{name: 'a', url: 'a b'}, {name: 'a'}, {name: 'a', url: 'data:,x'}, {name: 'a', url: 'https://'}]}),
    ['/items/0/attach/0/url?', '/items/0/attach/1/url!', '/items/0/attach/3/url?']
  ]
])('%j', (value, expected) => {
  expect(problemsOf(value)).toEqual(expected)
})

test('a cycle names its members, and not what leads into it', () => {
  const items = [
    ['d', 'a'],
    ['a', 'b'],
    ['b', 'c'],
    ['c', 'a']
  ].map(([id, after]) => ({id, text: id, after}))
  expect(validateChecklist(checklist(items))).toEqual([
    {path: '/items/3/after', fatal: true, message: expect.stringContaining('cycle `c` → `a` → `b` → `c`,')}
  ])
})

test('a chain of 100,000 links, open and closed', () => {
  const items = Array.from({length: 100_000}, (_, index) => ({id: `t${index}`, text: 'a', after: `t${index + 1}`}))
  expect(problemsOf(checklist([...items, {id: 't100000', text: 'a'}]))).toEqual([])
  expect(problemsOf(checklist([...items, {id: 't100000', text: 'a', after: 't0'}]))).toEqual(['/items/100000/after!'])
})

test('nesting past 100 levels is refused', () => {
  const nest = (levels) =>
    checklist(Array.from({length: levels}).reduce((items, _, index) => [{id: `t${index}`, text: 'a', items}], []))
  expect(problemsOf(nest(100))).toEqual([])
  for (const levels of [101, 50_000]) expect(problemsOf(nest(levels))).toEqual([`${'/items/0'.repeat(101)}!`])
})

describe('JSON to Markdown', () => {
  function write(value) {
    const paths = []
    const markdown = lifter()
      .use(remarkStringify)
      .stringify(checklistsToMdast(value, {onProblem: ({path}) => paths.push(path)}))
    return {markdown, paths}
  }

  test('writes GFM boxes, and ids only where they are needed', () => {
    const items = [
      {id: '1', text: 'a', done: true, tags: ['optional'], items: [{id: '1.1', text: 'b'}]},
      {id: '2', text: 'c', pri: 3, after: '1.1'},
      {id: 'x', text: 'd'}
    ]
    expect(write(checklist(items))).toEqual({
      markdown: '## C\n\n* [x] a [tags:optional]\n  * [ ] b [id:1.1]\n* [ ] c [after:1.1]\n* [ ] d [id:x]\n',
      paths: []
    })
  })

  test('reports what cannot come back', () => {
    const value = one({
      text: ' ',
      due: 'soon',
      assignee: '',
      tags: ['', 'a', 'a'],
      recur: 'FREQ=DAILY;COUNT=1;COUNT=2',
      attach: [{name: 'a\0', url: 'u', type: 'pdf'}]
    })
    expect(write([value, {...one({x: 1}), $spec: 'checklist/1.1'}]).paths).toEqual([
      '/1/items/0/x',
      ...['text', 'due', 'assignee', 'recur', 'tags/0', 'tags/2', 'attach/0/type', 'attach/0/name'].map(
        (path) => `/0/items/0/${path}`
      ),
      '/1/id'
    ])
  })

  test('a description that looks like a summary comes back', () => {
    const value = {...one(), desc: 'Total: 1/2 (50%)'}
    expect(checklistsOf(write(value).markdown)).toEqual([value])
  })

  test.runIf(hasShared).each(['minimal', 'standard', 'full', 'llm-optimized'])(
    "the specification's example %s comes back unchanged",
    (name) => {
      const value = JSON.parse(readShared(`reference/examples/${name}.json`))
      const {markdown, paths} = write(value)
      expect([checklistsOf(markdown), paths]).toEqual([[value], []])
    }
  )
})
