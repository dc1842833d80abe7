import type {List, Literal, Paragraph, Parents, Root, RootContent} from 'mdast'
import {gfmTaskListItemToMarkdown} from 'mdast-util-gfm-task-list-item'
import {defaultHandlers, type Handle, type Info, type Join, type Options, type State} from 'mdast-util-to-markdown'
import type {ChecklistField, ChecklistTitle} from '../tree/nodes.js'
import {lower, tickList, verbatim} from './lower.js'

/** An extension that teaches `mdast-util-to-markdown` to write checklist nodes. */
export function checklistToMarkdown(): Options {
  const handlers: Record<string, Handle> = {
    root: (node: Root, _, state, info) => writeBlocks(node.children, state, info),
    checklist: (node: RootContent, _, state, info) => writeBlocks([node], state, info),
    checklistField: Object.assign(field, {peek: () => '['}),
    checklistTitle: title,
    [tickList]: listUnderTitle,
    checklistComment: (node: Literal) => node.value,
    [verbatim]: (node: Literal) => node.value
  }
  return {extensions: [gfmTaskListItemToMarkdown()], handlers, join: [join]}
}

/** An extension that writes what `prepare` makes of the root in its place. It needs `checklistToMarkdown` too. */
export function rootToMarkdown(prepare: (tree: Root) => Root): Options {
  return {handlers: {root: (node: Root, _, state, info) => writeBlocks(prepare(node).children, state, info)}}
}

function writeBlocks(nodes: RootContent[], state: State, info: Info): string {
  const phrasing = nodes.some((node) => node.type === 'checklistField')
  const children = lower(phrasing ? [{type: 'paragraph', children: nodes} as Paragraph] : nodes, state.options)
  return defaultHandlers.root({type: 'root', children}, undefined, state, info)
}

function field(node: ChecklistField, _: Parents | undefined, state: State, info: Info): string {
  const [paragraph] = lower([{type: 'paragraph', children: [node]}], state.options)
  return state.containerPhrasing(paragraph as Paragraph, info)
}

function title(node: ChecklistTitle, _: Parents | undefined, state: State, info: Info): string {
  const text = defaultHandlers.paragraph({type: 'paragraph', children: node.children}, undefined, state, {
    ...info,
    before: ' '
  })
  return `-- ${text.replace(/\\?\n/g, ' ')}`
}

function listUnderTitle(node: List, parent: Parents | undefined, state: State, info: Info): string {
  const {options} = state
  state.options = {...options, bullet: '-', bulletOther: '*', rule: options.rule === '-' ? '*' : options.rule}
  const value = state.handle({...node, type: 'list'}, parent, state, info)
  state.options = options
  return value
}

const join: Join = (left, right, _, state) => {
  // The serializer forgets the last bullet after any node but a `list`; a list that follows must not use it.
  if (left.type === (tickList as string)) state.bulletLastUsed = '-'
  if (right.data?.checklist?.lazy) return 0
  return left.type === 'checklistTitle' && right.type === (tickList as string) ? 0 : undefined
}
