import fc from 'fast-check'
import {slug} from 'github-slugger'
import {dump, load} from 'js-yaml'
import {readMarks} from 'mdast-util-checklist/internal/matter'
import {expect, test} from 'vitest'
import {awkward, check, joined} from '../support/arbitraries.js'
import {project} from '../support/command.js'
import {checklistsOf, convert} from '../support/pipeline.js'

const withMatter = (yaml) => `---\n${yaml}\n---\n- [ ] a\n`

test.each([
  ['title: !!str 3\nweight: !!int 3\nx: !Ref {a: !!binary aGk=}', {title: '3'}],
  ['title: "null"\nauthor: \'~\'', {title: 'null', author: '~'}],
  ['title: 1.10\ntitle: 1.20\ncreated: {{date}}\n: empty key', {title: '1.20'}],
  ['title: null', {title: 'Default Tasklist'}],
  ['title: >\n  A\n  B\ntitle2: C', {title: 'A B'}],
  [
    'a: &a {title: A, author: A}\nb: &b {author: B, tags: [b]}\ntitle: T\n<<: [*a, *b]',
    {title: 'T', author: 'A', tags: ['b']}
  ],
  ['a: &n ana\nauthor: [*n, {name: raj}]\nself: &s [*s]', {author: 'ana, raj'}],
  ['created: 2001-12-14t21:59:43.10-05:00', {created: '2001-12-14T21:59:43.10-05:00'}],
  ['created: 2001-12-14   21:59:43.10 -5', {created: '2001-12-14T21:59:43.10-05:00'}],
  ['created: !!timestamp 2001-2-5 2:59:43 Z', {created: '2001-02-05T02:59:43Z'}],
  ['modified: 2027-01-04 09:30:00 +0100', {modified: '2027-01-04T09:30:00+0100'}]
])('%j', (yaml, expected) => {
  expect(checklistsOf(withMatter(yaml))).toMatchObject([expected])
})

test.each(['json', 'html', 'status'])('`%s` warns once of YAML that cannot be parsed', (command) => {
  const {run} = project({'a.md': withMatter('title: a: b'), 'b.md': withMatter('title: *x'), 'c.md': withMatter('# c')})
  const {status, stderr} = run(`${command} .${command === 'html' ? ' --out out' : ''}`)
  expect([status, stderr.match(/^\w\.md|front-matter/gm)]).toEqual([
    0,
    ['a.md', 'front-matter', 'b.md', 'front-matter']
  ])
})

test('what a YAML library writes is read as it was meant', () => {
  const text = fc.oneof(
    awkward,
    fc.string({unit: 'grapheme', minLength: 1}),
    joined(awkward, 12, 1).map((all) => `${all}\n: #\n- x`)
  )
  const matter = fc.record({
    before: fc.jsonValue({maxDepth: 2}),
    title: text,
    author: fc.array(fc.record({name: text})),
    tags: fc.array(text)
  })
  const style = fc.record({
    flowLevel: fc.integer({min: -1, max: 2}),
    lineWidth: fc.constantFrom(-1, 10, 80),
    indent: fc.integer({min: 1, max: 4}),
    forceQuotes: fc.boolean()
  })
  const parse = (source, matter) => convert({value: source, data: {matter}}).data.checklists

  check(150, matter, style, (value, options) => {
    expect(parse(withMatter(dump(value, options).trimEnd()))).toEqual(parse('- [ ] a\n', value))
  })
})

test.each([
  'title: [a',
  'title: "a',
  'title: "\\q"',
  'title: @a',
  'title: a\n b: c',
  'a:\n    b: c\n  d: e',
  'a:\n\tb: c',
  'title: "a" b',
  'title: a\nb'
])('%j gets a message, as it is no YAML', (yaml) => {
  expect(() => load(yaml)).toThrow()
  expect(convert(withMatter(yaml)).messages.map(({ruleId}) => ruleId)).toEqual(['front-matter'])
})

test('an anchor is that of `github-slugger`, also for letters that are newer than its list', () => {
  for (const title of ['Héllo, wörld!', '日本語 🎉 x', 'a\u0870b'])
    expect(checklistsOf(`# ${title}\n- [ ] a\n`)[0].id).toBe(slug(title))
})

test.each([
  ['---\ndraft: true\n---\n', true],
  ['\uFEFF---\r\ntitle: A\r\npublish: false # later\r\n---\r\n', true],
  ['---\n"draft": "True"\n---', true],
  ['---\n{title: A, draft: true}\n---\n', true],
  ['---\na: &a {draft: true}\n<<: *a\n---\n', true],
  ['---\ntitle: a: b\ndraft: true\n---\n', true],
  ['+++\ntags = [\n  "a"\n]\ndraft = true\n[extra]\n+++\n', true],
  ['+++\n[extra]\ndraft = true\n+++\n', false],
  ['+++\nnote = """\ndraft = true\n"""\n+++\n', false],
  ['---\ndraft: false\npublish: true\n---\n', false],
  ['---\nseo:\n  draft: true\nnote: |\n  publish: false\n---\n', false],
  ['---\n# draft: true\n---\ndraft: true\n', false],
  ['draft: true\n', false],
  ['---\nPublished: false\n---\n', true],
  ['---\npublished: 2027-03-01\n---\n', false],
  ['---\nunlisted: true\n---\n', true],
  ['--- yaml\n  title: a: b\n  draft: true\n---\n', true],
  ['---json\n{"title": "A",, "draft": true}\n---\n', true],
  ['---json\n{"seo": {"draft": true}}\n---\n', false],
  ['---js\nmodule.exports = {draft: true}\n---\n', true],
  ['---toml\ndraft = true\n---\n', true],
  ['\uFEFF\n\n+++\nDRAFT = true\n+++\n', true],
  ['{\n  "params": {\n    "a": 1\n  },\n  "draft": true\n}\n', true],
  ['#+title: A\n#+draft: true\n', true],
  ['---\ndraft: true\n\n- [ ] No closing fence', true],
  ['---\n\nText\n\n    draft: true\n', false]
])('whether %j is a draft: %s', (source, expected) => {
  expect(readMarks(source).draft).toBe(expected)
})

test.each([
  ['---\n\nkanban-plugin: board\n\n---\n', true],
  ['---\r\nkanban-plugin: basic\r\n---\r\n', true],
  ['---\ntags: [kanban-plugin]\n---\n', false],
  ['# A\n\nkanban-plugin: board\n', false]
])('whether %j is a Kanban board: %s', (source, expected) => {
  expect(readMarks(source).kanban).toBe(expected)
})
