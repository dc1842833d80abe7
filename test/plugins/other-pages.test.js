import {select, selectAll} from 'hast-util-select'
import {linkToProject} from 'mdast-util-checklist/internal/html'
import {readModel} from 'mdast-util-checklist/internal/read'
import {checklistSchema} from 'rehype-checklist'
import rehypeRaw from 'rehype-raw'
import rehypeSanitize from 'rehype-sanitize'
import {expect, test} from 'vitest'
import {textOf} from '../support/html.js'
import {lines, render, toTree} from '../support/pipeline.js'

const lift = {dialects: ['gitlab']}
const other = readModel(toTree(lines('# API', '- [ ] Schema [id:open]', '- [x] Scope [id:done]'))).sections[0].items

/** Render a page as if a project had found each id that the page lacks: in `other`, or after `self.md#` on the page itself. */
function renderLinked(source, {url = '/api/#checklist-api-open', draft = false, ...options} = {}) {
  const {sections} = readModel(toTree(source, {lift}))
  const items = sections.flatMap((section) => section.items)
  for (const dependency of items.flatMap((item) => item.dependencies))
    dependency.target ??= [...other, ...items].find(({id}) => id === dependency.id.split('#').at(-1))
  const hints = () => (tree) =>
    linkToProject(readModel(tree), {sections, problems: [], urlOf: () => url, isDraft: () => draft})
  return render(source, {lift, after: [hints], ...options})
}

const afterOf = (tree) => selectAll('.checklist-badge-after', tree).map((node) => [textOf(node), node.properties.href])

test.each([
  ['a list', '- [ ] Form [after:api.md#open]'],
  ['a table', '| Task | Done |\n|-|-|\n| Form [after:open] | [ ] |']
])('a task in %s is blocked by another page and links to it, also after sanitizing', (_, source) => {
  const {tree, html} = renderLinked(source, {between: [rehypeRaw, [rehypeSanitize, checklistSchema]]})
  expect(selectAll('.checklist-blocked', tree)).toHaveLength(1)
  expect(afterOf(tree)).toEqual([['After: Schema', '/api/#checklist-api-open']])
  expect(html).not.toContain('data-checklist-project')
})

test('what is done on another page does not block, and what is open blocks subtasks too', () => {
  const {tree} = renderLinked(lines('- [ ] a [after:done]', '- [ ] b [after:open]', '  - [ ] c'))
  expect(selectAll('.checklist-blocked > label', tree).map(textOf)).toEqual(['b', 'c'])
})

test('a draft blocks, with no link and none of its words, also without rehype-checklist', () => {
  const source = '- [ ] Form [after:api.md#open]'
  const {tree} = renderLinked(source, {draft: true})
  expect(selectAll('.checklist-blocked', tree)).toHaveLength(1)
  expect(afterOf(tree)).toEqual([['After: an unpublished task', undefined]])
  expect(renderLinked(source, {draft: true, html: false}).html).not.toMatch(/Schema|\/api\//)
})

test('an id that the project does not know gets no link', () => {
  expect(afterOf(renderLinked('- [ ] a [after:gone.md#x]').tree)).toEqual([['After: gone.md#x', undefined]])
})

test('links to tasks follow `prefix` and `clobberPrefix`', () => {
  const source = lines('<a href="b#checklist-b-x" data-checklist-link>x</a>', '', '- [ ] a [id:a] [after:open]')
  const {tree} = renderLinked(source, {between: [rehypeRaw], html: {prefix: 'p-', clobberPrefix: 'u-'}})
  expect(selectAll('a', tree).map(({properties}) => properties.href)).toEqual(['b#u-p-b-x', '/api/#u-p-api-open'])
  expect(select('li', tree).properties.id).toBe('p-default-tasklist-a')
})

test('a path to the page itself leads to its own task, whose ticks count', () => {
  const {tree} = renderLinked(lines('# A', '- [ ] a [id:a]', '- [ ] b [after:self.md#a]'), {html: {persist: true}})
  const [first, second] = selectAll('li', tree).map(({properties}) => properties)
  expect(afterOf(tree)).toEqual([['After: a', '#checklist-a-a']])
  expect(second.dataChecklistWaits).toBe(`${second.dataChecklistOpen} ${first.dataChecklistOpen}`)
})

test.each(['{', 'null', '{"anchor":1,"after":[7,{"id":"x","open":true,"text":{},"url":"javascript:x"}]}'])(
  'raw HTML with %s in the attribute does no harm',
  (json) => {
    const forge = () => (tree) => {
      select('li', tree).properties.dataChecklistProject = json
    }
    const {tree} = render('- [ ] a [after:x]', {between: [forge]})
    expect(selectAll('.checklist-task', tree)).toHaveLength(1)
    expect(selectAll('[href]', tree)).toEqual([])
  }
)

test("a block id is an anchor, beside the task's own", () => {
  const {tree} = render(lines('- [ ] a ^Call', '- [ ] b 🆔 x ^two'), {lift: {dialects: ['obsidian']}})
  expect(selectAll('[id]', tree).map(({properties}) => properties.id)).toEqual([
    '^call',
    'checklist-default-tasklist-x',
    '^two'
  ])
})
