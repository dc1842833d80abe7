import {ObsidianFlavoredMarkdown} from '@quartz-community/obsidian-flavored-markdown'
import {compile} from 'mdsvex'
import rehypeChecklist from 'rehype-checklist'
import rehypeStringify from 'rehype-stringify'
import remarkChecklist from 'remark-checklist'
import remarkChecklistJson from 'remark-checklist-json'
import remarkMdc from 'remark-mdc'
import remarkRehype from 'remark-rehype'
import {parser} from './pipeline.js'

const raw = {allowDangerousHtml: true}
const ours = (options) => [noteBlocks, [remarkChecklist, options], [remarkChecklistJson, {tasks: true}]]

/** Sets `file.data.blockShape` to the lines and the nesting of the list items and other blocks that the parser found. */
function noteBlocks() {
  return (tree, file) => {
    file.data.blockShape = shapeOf(tree)
  }
}

export function shapeOf(node) {
  const inner = /^(?:paragraph|heading|table)$/.test(node.type) ? '' : (node.children ?? []).map(shapeOf).join('')
  return /^(?:listItem|blockquote|code|html|table)$/.test(node.type)
    ? `(${node.type} ${node.position?.start.line}${inner})`
    : inner
}

function quartz(oursFirst, settings) {
  const plugin = ObsidianFlavoredMarkdown({enableCheckbox: true, ...settings})
  const context = {argv: {directory: '.'}, allSlugs: ['plan'], cfg: {configuration: {}}}
  const order = (own, theirs) => (oursFirst ? [...own, ...theirs] : [...theirs, ...own])
  return (value, options) =>
    parser()
      .use(order(ours(options), plugin.markdownPlugins(context)))
      .use(remarkRehype, raw)
      .use(order([rehypeChecklist], plugin.htmlPlugins(context)))
      .use(rehypeStringify, raw)
      .process({value, data: {slug: 'plan'}})
}

/** For each host, a function that runs our plugins on its tree, and gives the file with its data and its HTML. */
export const hosts = {
  'Quartz, ours first': quartz(true),
  'Quartz, ours last': quartz(false),
  'Quartz, strict, ours last': quartz(false, {preset: 'strict'}),
  'remark-mdc': (value, options) =>
    parser()
      .use([remarkMdc, ...ours(options)])
      .use(remarkRehype, raw)
      .use(rehypeChecklist)
      .use(rehypeStringify, raw)
      .process(value),
  async mdsvex(value, options) {
    let file
    const keepFile = () => (_, seen) => {
      file = seen
    }
    const settings = {smartypants: false, highlight: false, rehypePlugins: [rehypeChecklist]}
    const {code} = await compile(value, {...settings, remarkPlugins: [...ours(options), keepFile]})
    return {data: file.data, messages: file.messages, toString: () => code}
  }
}

// A reference hashes the source of an item, and parsers differ in the white space that they count to it.
export const facts = (rows) => rows.map(({reference, ...row}) => row)
export const countTasks = (file) => String(file).match(/[ "]checklist-task[ "]/g)?.length ?? 0
