import {compile} from '@mdx-js/mdx'
import remarkAbbr from '@richardtowers/remark-abbr'
import {selectAll} from 'hast-util-select'
import {setTaskDone, updateSummary} from 'mdast-util-checklist'
import {format} from 'prettier'
import rehypeChecklist, {checklistSchema} from 'rehype-checklist'
import rehypeRaw from 'rehype-raw'
import rehypeSanitize from 'rehype-sanitize'
import rehypeSlug from 'rehype-slug'
import remarkBreaks from 'remark-breaks'
import remarkChecklist from 'remark-checklist'
import remarkChecklistJson from 'remark-checklist-json'
import remarkChecklistToc from 'remark-checklist-toc'
import remarkDirective from 'remark-directive'
import remarkGfm from 'remark-gfm'
import remarkMath from 'remark-math'
import remarkMdx from 'remark-mdx'
import remarkSmartypants from 'remark-smartypants'
import remarkToc from 'remark-toc'
import {VFile} from 'vfile'
import {describe, expect, test} from 'vitest'
import {checklistsOf, convert, itemsOf, lines, parser, render, summarize} from '../support/pipeline.js'

const plan = lines(
  '---',
  'author: ana',
  '---',
  '',
  '# Plan',
  '',
  '## Task summary',
  '',
  '## Build',
  '',
  '[id:b] [tags:web]',
  '',
  "- [x] Meet at 10:30 [id:meet] [a:o'neil--ops@example.com] [dd:2027-03-01T09:00:00Z]",
  '- ?[] Write **docs [tags:HTML, a_b]** \\[a:no] [after:meet]',
  '- [/] Read [attach:plan.v2.pdf](./plan.pdf "application/pdf") [pri:soon]',
  '',
  '## Build',
  '',
  '-- Garden',
  '- [] Mow',
  '- Rake [a:raj]',
  '',
  '```tick',
  '-- Shed',
  '- Paint *all* [recur:weekly]',
  '```'
)
const expected = checklistsOf(plan)

describe.each([
  ['remark-directive', remarkDirective],
  ['remark-math', remarkMath],
  ['remark-smartypants', remarkSmartypants],
  ['remark-breaks', remarkBreaks],
  ['remark-mdx', remarkMdx],
  ['remark-toc', remarkToc]
])('%s', (_, plugin) => {
  test.each(['before', 'after'])('%s the lift changes neither the JSON nor the page', (side) => {
    const options = {[side]: [plugin]}
    const file = convert(plan, options)
    expect(file.data.checklists).toEqual(expected)
    expect(checklistsOf(String(file), options)).toEqual(expected)
    expect(file.messages).toHaveLength(1)
    const badgesOf = (rest) =>
      selectAll('.checklist-badge', render(plan, rest).tree).map(({children}) => children[0].value.replace(':30', ''))
    expect(badgesOf(options)).toEqual(badgesOf())
  })
})

test('math, JSX attributes, expressions and labelled directives hold no fields', () => {
  expect(itemsOf('- [ ] $x_[a:i]$ [a:ana]', {before: [remarkMath]})).toEqual([
    {id: '1', text: 'x_[a:i]', assignee: 'ana'}
  ])
  expect(itemsOf('- [ ] <B c="[a:x]">d [a:ana]</B> {["[a:y]"]}', {before: [remarkMdx]})).toEqual([
    {id: '1', text: 'd', assignee: 'ana'}
  ])
  expect(itemsOf(':::note\n- [ ] :kbd[a:x] [a:ana]\n:::', {before: [remarkDirective]})).toEqual([
    {id: '1', text: 'a:x', assignee: 'ana'}
  ])
})

test('an abbreviation in a value stays in the value, and in the text keeps its markup', () => {
  const source = '- [ ] Fix HTML [tags:HTML] [a:ana]\n\n*[HTML]: HyperText Markup Language\n'
  const withJson = parser().use(remarkAbbr).use(remarkChecklistJson)
  const file = new VFile(source)
  withJson.runSync(withJson.parse(file), file)
  expect(file.data.checklists[0].items).toEqual([{id: '1', text: 'Fix HTML', tags: ['HTML'], assignee: 'ana'}])
  const {html} = render(source, {before: [remarkAbbr]})
  expect(html).toContain('Fix <abbr title="HyperText Markup Language">HTML</abbr></label>')
  expect(html).toContain('#HTML')
})

test('remark-breaks before the export makes soft breaks hard', () => {
  expect(itemsOf('- [ ] a\n  b', {before: [remarkBreaks]})[0].text).toBe('a\nb')
})

test('remark-toc and the summary live side by side', () => {
  const source = '## Contents\n\n## Task summary\n\n## A\n\n* [x] a\n'
  const once = String(summarize(source, {}, {before: [remarkToc]}))
  expect(once).toBe(
    '## Contents\n\n* [Task summary](#task-summary)\n* [A](#a)\n\n## Task summary\n\nTotal: 1/1 (100%)\n\n* [A](#a) — 1/1 (100%)\n\n## A\n\n* [x] a\n'
  )
  expect(String(summarize(once, {}, {last: [remarkToc]}))).toBe(once)
})

test('@mdx-js/mdx compiles a page, and gives the JSON', async () => {
  const source =
    'export const n = 1\n\n## Task summary\n\n## A\n\n<Tabs>\n\n- [x] Ship {n} [a:ana@example.com]\n\n</Tabs>\n'
  const file = await compile(source, {
    jsx: true,
    remarkPlugins: [remarkGfm, remarkChecklist, remarkChecklistJson, remarkChecklistToc],
    rehypePlugins: [rehypeChecklist]
  })
  expect(file.data.checklists[0].items).toEqual([{id: '1', text: 'Ship', done: true, assignee: 'ana@example.com'}])
  expect(String(file)).toMatch(
    /Total: 1\/1.*<Tabs>.*progress max="1" value="1".*\{"Ship "\}\{n\}.*Assigned to ana@example\.com/s
  )
})

describe('links resolve', () => {
  const sanitize = [rehypeSanitize, checklistSchema]
  const prefixed = [[remarkChecklistToc, {prefix: 'user-content-'}]]

  test.each([
    ['with rehype-slug before', {after: [remarkChecklistToc], between: [rehypeSlug]}],
    ['with rehype-slug and rehype-raw after', {after: [remarkChecklistToc], last: [rehypeRaw, rehypeSlug]}],
    ['with rehype-sanitize before', {after: prefixed, between: [rehypeRaw, rehypeSlug, sanitize]}],
    [
      'with rehype-sanitize after',
      {after: prefixed, between: [rehypeRaw, rehypeSlug], html: {clobberPrefix: 'user-content-'}, last: [sanitize]}
    ]
  ])('%s', (_, options) => {
    const {tree} = render(plan, {...options, html: {...options.html, interactive: true}})
    const ids = selectAll('[id]', tree).map(({properties}) => `#${properties.id}`)
    const links = selectAll('a[href^="#"]', tree).map(({properties}) => properties.href)
    expect(links).toHaveLength(5)
    expect(links.filter((link) => !ids.includes(link))).toEqual([])
    expect(new Set(ids).size).toBe(ids.length)

    const whole = render(plan, {after: [remarkChecklistToc], html: {interactive: true}}).tree
    for (const selector of [
      '.checklist-badge',
      'label.checklist-text',
      'progress[aria-label][max][value]',
      'time[datetime]',
      'li.checklist-done',
      'input:enabled'
    ]) {
      expect(selectAll(selector, tree).length, selector).toBe(selectAll(selector, whole).length)
    }
    expect(setTaskDone(plan, selectAll('input', tree)[3].properties.dataChecklistTask, true)).toBe(
      plan.replace('[] Mow', '[x] Mow')
    )
  })
})

test('a file formatted by Prettier has the same checklists and a fresh summary', async () => {
  const source = updateSummary(plan)
  const formatted = await format(source, {parser: 'markdown'})
  expect(formatted).not.toBe(source)
  expect(checklistsOf(formatted)).toEqual(expected)
  expect(updateSummary(formatted)).toBe(formatted)
})
