import rehypeChecklist from 'rehype-checklist'
import rehypeStringify from 'rehype-stringify'
import remarkChecklist from 'remark-checklist'
import remarkChecklistJson from 'remark-checklist-json'
import remarkChecklistToc from 'remark-checklist-toc'
import remarkFrontmatter from 'remark-frontmatter'
import remarkGfm from 'remark-gfm'
import remarkParse from 'remark-parse'
import remarkRehype from 'remark-rehype'
import remarkStringify from 'remark-stringify'
import {unified} from 'unified'

export const lines = (...all) => `${all.join('\n')}\n`
export const flatten = (items) => items.flatMap((item) => [item, ...flatten(item.items ?? [])])
export const parser = () => unified().use(remarkParse).use(remarkFrontmatter).use(remarkGfm)

/** `before` and `after` are plugins around the lift. */
export function lifter({lift, before = [], after = []} = {}) {
  return parser().use(before).use(remarkChecklist, lift).use(after)
}

export function toTree(value, options) {
  const processor = lifter(options)
  return processor.runSync(processor.parse(value), value)
}

/** The file has the JSON, the messages, and the Markdown written back. */
export function convert(value, options = {}) {
  return lifter(options)
    .use(remarkChecklistJson, options.json)
    .use(remarkStringify, options.stringify)
    .processSync(value)
}

export const checklistsOf = (value, options) => convert(value, options).data.checklists
export const itemsOf = (value, options) => checklistsOf(value, options).flatMap((checklist) => checklist.items)
export const rulesOf = (file) => file.messages.map((message) => message.ruleId)

export function summarize(value, options, {last = [], ...rest} = {}) {
  return lifter(rest).use(remarkChecklistToc, options).use(last).use(remarkStringify).processSync(value)
}

/** `between` and `last` are rehype plugins around ours; `html: false` leaves ours out. */
export function render(value, {html, between = [], last = [], ...rest} = {}) {
  const processor = lifter(rest).use(remarkRehype, {allowDangerousHtml: true}).use(between)
  if (html !== false) processor.use(rehypeChecklist, html)
  processor.use(last).use(rehypeStringify, {allowDangerousHtml: true})
  const tree = processor.runSync(processor.parse(value), value)
  return {tree, html: processor.stringify(tree)}
}

export function checklist(items, rest) {
  return {$spec: 'checklist/1.0', id: 'c', title: 'C', items, ...rest}
}
