import {findTasks} from 'mdast-util-checklist'
import remarkChecklistJson from 'remark-checklist-json'
import remarkChecklistProject from 'remark-checklist-project'
import remarkChecklistToc from 'remark-checklist-toc'
import {visit} from 'unist-util-visit'
import {describe, expect, test} from 'vitest'
import {folder} from '../support/library.js'
import {convert, itemsOf, lines, parser, render, rulesOf, summarize, toTree} from '../support/pipeline.js'

const lift = {dialects: ['gitlab']}
const source = lines('- [-] Pack [a:ana]', '- [x]glued', '', '| Done | Step |', '| - | - |', '| [/] | Drive [pri:1] |')
const shallow = (node) => ({...node, ...(node.children && {children: node.children.map(shallow)})})
const copies = {structuredClone: structuredClone, JSON: (tree) => JSON.parse(JSON.stringify(tree)), spreading: shallow}

function edit(tree) {
  visit(tree, (node) => {
    if (node.key === 'assignee') node.value = 'kim'
    if (node.status === 'cancelled')
      node.children[0].children.push({type: 'checklistField', key: 'due', value: '2027-03-01'})
    if (node.status) delete node.status
  })
  return tree
}

describe.each(Object.entries(copies))('a tree that is copied with %s', (_, copy) => {
  test('gives the same HTML, JSON, messages and Markdown', () => {
    const after = [() => (tree) => copy(tree), remarkChecklistJson]
    expect(render(source, {lift, after}).html).toBe(render(source, {lift}).html)
    const [copied, plain] = [convert(source, {lift, after: [after[0]]}), convert(source, {lift})]
    expect([copied.data, rulesOf(copied), String(copied)]).toEqual([plain.data, ['malformed-box'], String(plain)])
  })

  test('and then changed gives the HTML of the changed text', () => {
    const after = [() => (tree) => edit(copy(tree)), remarkChecklistJson]
    const changed = source.replace('[-] Pack [a:ana]', '[ ] Pack [a:kim][dd:2027-03-01]').replace('[/]', '[ ]')
    expect(render(source, {lift, after}).html).toBe(render(changed, {lift}).html)
  })

  test('still has the messages of a document with no task', () => {
    expect(rulesOf(convert('- [x]glued', {after: [() => (tree) => copy(tree)]}))).toEqual(['malformed-box'])
  })
})

test('no node and no summary has a symbol or a property that is not enumerable', () => {
  function hiddenIn(value) {
    if (typeof value !== 'object' || !value) return []
    const hidden = Reflect.ownKeys(value).filter((key) => !Object.keys(value).includes(key) && key !== 'length')
    return [...hidden, ...Object.values(value).flatMap(hiddenIn)]
  }
  expect(hiddenIn([toTree(source, {lift}), summarize(`## Checklist summary\n\n${source}`).data])).toEqual([])
})

test('a task in a footnote does not shift the positions that dependencies name', () => {
  const {html} = render(lines('- [ ] a[^1]', '', '[^1]: note', '    - [ ] n', '', '- [ ] Third', '- [ ] d [after:3]'))
  expect(html).toContain('After: Third')
})

test('each file keeps the syntax that the config had when its turn began', async () => {
  const {cwd, write} = folder({'checklist.config.json': '{"dialects": ["github"]}'})
  const processor = parser()
    .use(remarkChecklistProject, {cwd})
    .use(() => async () => {
      write('checklist.config.json', '{}')
      await new Promise((resolve) => setTimeout(resolve))
    })
    .use(remarkChecklistJson, {tasks: true})
    .use(remarkChecklistToc)
  const start = (value) =>
    new Promise((resolve) => processor.run(processor.parse(value), value, (_error, _tree, file) => resolve(file)))
  const files = await Promise.all([start('- [ ] A @ana'), start('- [ ] B @ana')])
  expect(files.map(({data}) => data.checklistTasks[0].assignees)).toEqual([['ana'], []])
})

test('an unindented `2.1` is a subtask in rows, counts and pages, but not in the JSON', () => {
  const kiro = {dialects: ['kiro']}
  const plan = lines('- [ ] 1. Design', '- [ ] 2. Build [after:1]', '- [ ] 2.1 Form', '- [x] 2.2 Page')
  expect(findTasks(plan, kiro).slice(1, 3)).toMatchObject([{openSubtasks: 1}, {parent: '2', blocked: true}])
  expect(summarize(plan, {count: 'leaves'}, {lift: kiro}).data.checklistSummary.total).toBe(3)
  const {html} = render(plan, {lift: kiro, html: {count: 'leaves'}})
  expect([html.includes('1/3 done'), html.match(/checklist-blocked/g).length]).toEqual([true, 2])
  expect(itemsOf(plan, {lift: kiro}).map(({id, items}) => [id, items])).toEqual(
    ['1', '2', '2.1', '2.2'].map((id) => [id, undefined])
  )
})
