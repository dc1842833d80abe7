import {evaluate} from '@mdx-js/mdx'
import {findTasks, updateSummary} from 'mdast-util-checklist'
import remarkChecklistJson from 'remark-checklist-json'
import remarkMdx from 'remark-mdx'
import remarkStringify from 'remark-stringify'
import {visit} from 'unist-util-visit'
import {describe, expect, test} from 'vitest'
import {check, document} from '../support/arbitraries.js'
import {checklistsOf, convert, lifter, lines, parser, render, rulesOf, summarize, toTree} from '../support/pipeline.js'

describe('`lift: false`', () => {
  const lift = {lift: false, dialects: ['obsidian']}
  const source = lines(
    '## A',
    '',
    '[id:a]',
    '',
    '* [/] Sync [a:ana] [[Page]] [due:: 2027-03-01] %% note %%',
    '  * [-] b [pri:9]'
  )
  const editor = () => lifter({lift}).use(remarkStringify)

  test('leaves the tree as it is, also when the JSON is read and when it is written', () => {
    const processor = editor().use(remarkChecklistJson)
    const file = processor.processSync(source)
    const tree = processor.runSync(processor.parse(source), source)
    processor.stringify(tree)
    expect(tree).toEqual(parser().parse(source))
    expect(file.data.checklists).toEqual(checklistsOf(source, {lift: {dialects: ['obsidian']}}))
    expect([String(file), rulesOf(file)]).toEqual([source, ['malformed-field']])
  })

  test('writes a tree that an editor has built, with no positions and no source', () => {
    const tree = parser().parse(source)
    visit(tree, (node) => void delete node.position)
    expect(editor().stringify(tree)).toBe(source)
  })

  test('keeps an escape that the source has, and escapes brackets in prose', () => {
    expect(String(editor().processSync('* [ ] a \\[a:ana]\n\n[b] c\n'))).toBe('* [ ] a \\[a:ana]\n\n\\[b] c\n')
  })

  test('writes generated documents as the default does', () => {
    check(25, document, (text) => {
      expect(toTree(text, {lift: {lift: false}})).toEqual(parser().parse(text))
      expect(String(convert(text, {lift: {lift: false}}))).toBe(String(convert(text)))
    })
  })
})

describe('the summary', () => {
  const source = lines('## Task summary', '', '## 1. Set *up*', '', '- [ ] a', '', '## 1. Set up', '', '- [ ] b')
  const slug = (text) => `_${text.replace(/\W+/g, '-')}`
  const links = (text) => String(text).match(/\(#.*?\)/g)

  test('links to the anchors that `slug` gives, and is found again', () => {
    const fresh = updateSummary(source, {slug})
    expect(links(fresh)).toEqual(['(#_1-Set-up)', '(#_1-Set-up-1)'])
    expect(links(summarize(source, {slug}))).toEqual(links(fresh))
    expect(updateSummary(fresh, {slug})).toBe(fresh)
    expect(updateSummary(updateSummary(source), {slug})).toBe(fresh)
  })

  test('refuses a `slug` that is no function, or gives no string', () => {
    expect(() => updateSummary(source, {slug: 'github'})).toThrow(/`slug`.*expected a function/)
    expect(() => updateSummary(source, {slug() {}})).toThrow(
      /from `slug` for the heading `Task summary`, expected a string/
    )
  })

  const markers = (text, options) => updateSummary(text, options).match(/^ *\S+(?= \[[AB]\])/gm)
  const plan = (first, second = first) => lines('## Task summary', '## A', `${first} x`, '### B', `${second} [ ] b`)

  test.each([
    [plan('-'), ['-', '  -']],
    [plan('+', '-'), ['+', '  +']],
    [plan('1.', '-'), ['-', '  -']],
    [plan('1.'), ['*', '  *']],
    [plan('1)'), ['1)', '   1)'], {ordered: true}],
    // With the same bullet, the author's list would become part of the summary.
    [plan('-').replace('## A', '- Note\n## A'), ['*', '  *']]
  ])('a new one takes the bullet of the first list: %j', (text, expected, options = {}) => {
    expect(markers(text, options)).toEqual(expected)
  })

  test.each(['', ', says Ana'])('one that exists keeps its bullet, also for new entries: %j', (words) => {
    const old = `Total: 0/0\n\n+ [A](#a) — 0/0${words}\n\n## A`
    expect(markers(plan('-').replace('## A', old))).toEqual(['+', '  +'])
  })
})

describe('`export: true`', () => {
  // No page is rendered, so these are never called.
  const runtime = {Fragment: 'div', jsx() {}, jsxs() {}}
  const source = lines('## A', '', '- [ ] Say "</script>" \\\\ [a:ana]'.replace('<', '&lt;'), '', '{checklists.length}')
  const compile = (value, options, more) =>
    evaluate(value, {...runtime, remarkPlugins: [[remarkChecklistJson, options]], ...more})

  test.each(['mdx', 'md'])('exports the checklists and the rows of a page in the format %s', async (format) => {
    const page = await compile(source, {export: true, tasks: true}, {format})
    expect(page.checklists).toEqual(checklistsOf(source))
    expect(page.checklistTasks).toEqual(findTasks(source))
  })

  test('exports only what is asked for, also from a page with no task', async () => {
    expect(await compile('Hi', {export: true})).toEqual({checklists: [], default: expect.any(Function)})
    expect(Object.keys(await compile('- [ ] a', {tasks: true}))).toEqual(['default'])
  })

  test('leaves a name that the page declares, with a message', () => {
    const options = {before: [remarkMdx], json: {export: true}}
    const once = String(convert('* [ ] a\n', options))
    expect(once).toMatch(/^export const checklists = \[\{/m)
    const twice = convert(once, options)
    expect([String(twice), rulesOf(twice)]).toEqual([once, ['export-name']])
  })

  test('shows no code on a page that is not MDX', () => {
    expect(render('- [ ] a', {after: [[remarkChecklistJson, {export: true}]]}).html).not.toContain('export')
  })
})
