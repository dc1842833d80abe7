import {readdirSync, readFileSync} from 'node:fs'
import {describe, expect, test} from 'vitest'
import {checklistsOf, convert, itemsOf, lines, render, rulesOf} from '../support/pipeline.js'

const fixtures = new URL('../fixtures/', import.meta.url)

test.each(readdirSync(fixtures))('fixture %s', (name) => {
  const read = (file) => readFileSync(new URL(`${name}/${file}`, fixtures), 'utf8')
  const file = convert(read('input.md'))
  expect(file.data.checklists).toEqual(JSON.parse(read('output.json')))
  expect(String(file)).toBe(read('output.md'))
  expect(`${render(read('input.md'), {html: {today: '2027-03-02'}}).html}\n`).toBe(read('output.html'))
})

describe('checklists', () => {
  const headsOf = (source, options) => checklistsOf(source, options).map(({$spec, items, ...head}) => head)

  test.each([
    [
      '## 🚀\n- [ ] a\n## 🎉\n- [ ] a\n##\n- [ ] a',
      [
        {id: 'checklist', title: '🚀'},
        {id: 'checklist-1', title: '🎉'},
        {id: 'checklist-2', title: 'Default Tasklist'}
      ]
    ],
    [
      '- [ ] a\n# Default Tasklist\n- [ ] a',
      [
        {id: 'default-tasklist-1', title: 'Default Tasklist'},
        {id: 'default-tasklist', title: 'Default Tasklist'}
      ]
    ],
    ['- # A\n\n# A\n- [ ] a', [{id: 'a-1', title: 'A'}]],
    [
      '# A\n- [ ] a\n# B\n[id:a]\n- [ ] a',
      [
        {id: 'a-1', title: 'A'},
        {id: 'a', title: 'B'}
      ]
    ],
    ['# A\nOne [id:x].\n\nTwo\n- [ ] a\n\nLater', [{id: 'a', title: 'A', desc: 'One [id:x].\n\nTwo'}]],
    ['# A\n\nTotal: 1/2 (50%)\n\n* [A](#a) — 1/2 (50%)\n\nOne\n- [ ] a', [{id: 'a', title: 'A', desc: 'One'}]],
    [
      '---\ntitle: 1.10\nauthor: [ana, raj]\ncreated: 2027-01-04 09:30:00Z\ntags: a, b\n---\n- [ ] a\n# B\n[author:kim]\n- [ ] a',
      [
        {id: '110', title: '1.10', author: 'ana, raj', created: '2027-01-04T09:30:00Z', tags: ['a', 'b']},
        {id: 'b', title: 'B', author: 'kim', created: '2027-01-04T09:30:00Z', tags: ['a', 'b']}
      ]
    ]
  ])('%j', (source, expected) => {
    expect(headsOf(source)).toEqual(expected)
  })

  test('front matter that a host has parsed', () => {
    const matter = {title: 'T', modified: new Date('2027-01-04'), tags: [{label: 'x'}, 7]}
    for (const data of [{matter}, {frontMatter: matter}, {astro: {frontmatter: matter}}]) {
      expect(headsOf({value: '- [ ] a', data})).toEqual([
        {id: 't', title: 'T', modified: '2027-01-04', tags: ['x', '7']}
      ])
    }
  })

  test.each([
    ['---\ncreated: soon\n---\n- [ ] a', 'front-matter'],
    ['---\na: [\n---\n- [ ] a', 'front-matter'],
    ['# A\n[id:x]\n- [ ] a\n# B\n[id:x]\n- [ ] a', 'repeated-id'],
    ['# A\n[created:soon]\n- [ ] a', 'malformed-field'],
    ['- [ ]\n  - [ ] a', 'malformed-box'],
    ['- [ ] a [attach:](/x)', 'malformed-field'],
    ['- [ ] a [after:1]', 'dependency-cycle'],
    ['```tick\nintro\n- a\n```', 'stray-text']
  ])('%j gets one message', (source, ruleId) => {
    expect(rulesOf(convert(source))).toEqual([ruleId])
  })
})

describe('items', () => {
  test('notes', () => {
    const source = lines(
      '- [ ] a',
      '',
      '  One *two*',
      '  three.',
      '',
      '  1. x',
      '     - y',
      '',
      '  ```',
      '  k',
      '    l',
      '  ```',
      '',
      '  > - [x] b'
    )
    expect(itemsOf(source)).toEqual([
      {id: '1', text: 'a', notes: 'One two three.\n\n- x\n- y\n\nk\n  l', items: [{id: '1.1', text: 'b', done: true}]}
    ])
  })

  test('a group is done by its required tasks at any depth', () => {
    const doneOf = (...rest) => itemsOf(lines('- group', ...rest))[0].done
    expect(doneOf('  - [x] a', '  - [-] b')).toBe(true)
    expect(doneOf('  - [x] a', '  - ?[ ] b', '    - [ ] c')).toBe(undefined)
    expect(doneOf('  - ?[x] a')).toBe(undefined)
  })

  test('tags keep their order: written, optional, status', () => {
    expect(itemsOf('- ?[/] a [tags:x]')[0].tags).toEqual(['x', 'optional', 'in-progress'])
    expect(itemsOf('- [x] a [tags:cancelled, x]')[0]).toMatchObject({done: true, tags: ['cancelled', 'x']})
  })

  test('a cycle through two sections loses its last link', () => {
    const file = convert('# A\n- [ ] a [id:a] [after:b]\n# B\n- [ ] b [id:b] [after:a]', {json: {scope: 'document'}})
    expect(file.data.checklists[0].items.map(({items}) => items[0].after)).toEqual(['b', undefined])
    expect(file.messages.map(({line, ruleId}) => [line, ruleId])).toEqual([[4, 'dependency-cycle']])
  })

  test('in document scope, `after` follows a target that loses its id', () => {
    const file = convert('# A\n- [ ] a [id:x]\n# B\nAbout B.\n- [ ] b [id:x]\n- [ ] c [after:x]', {
      json: {scope: 'document'}
    })
    expect(file.data.checklists[0].items[1]).toEqual({
      id: '2',
      text: 'B',
      notes: 'About B.',
      items: [
        {id: '2.1', text: 'b'},
        {id: '2.2', text: 'c', after: '2.1'}
      ]
    })
    expect(rulesOf(file)).toEqual(['repeated-id'])
  })

  test('the Markdown form keeps markup, and each string stands alone', () => {
    const source = '# A\n*About*\n- [ ] [a:x] **Call [pri:1]** ~~b~~\n  [c][r] [dd:soon]\n  - `n`\n\n[r]: /u'
    expect(checklistsOf(source, {json: {text: 'markdown'}})[0]).toMatchObject({
      desc: '*About*',
      items: [{text: '**Call** ~~b~~ [c](/u) [dd:soon]', notes: '- `n`'}]
    })
  })
})

test.each([
  ['every 2 weeks on Friday', 'FREQ=WEEKLY;INTERVAL=2;BYDAY=FR'],
  ['every 2 months', undefined],
  ['every year', 'FREQ=YEARLY'],
  ['every day when done', undefined],
  ['FREQ=YEARLY;BYMONTH=3', undefined]
])('the rule `%s` from 31 March is exported only where it means the same', (rule, expected) => {
  const file = convert(`- [ ] a [recur:${rule}] [dd:2027-03-31]`)
  expect([file.data.checklists[0].items[0].recur, rulesOf(file)]).toEqual([expected, expected ? [] : ['left-out']])
})
