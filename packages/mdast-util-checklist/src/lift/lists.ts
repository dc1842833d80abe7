import type {List, ListItem, RootContent, Table} from 'mdast'
import {asideOf} from '../tree/aside.js'
import {type Container, isContainer, isTask} from '../tree/blocks.js'
import type {Checklist} from '../tree/nodes.js'
import type {Context} from './context.js'
import {liftGroup, liftTask, mayHaveBox, noteStrayBox, readLead} from './item.js'
import {addWithTitles} from './titles.js'

/** Where a container is: outside lists, in a list, or in a list under a `-- Title` line. */
type Level = 'outside' | 'list' | 'titled'

/** Lift the tasks in a container, and wrap its outermost lists that hold one. Returns whether any were found. */
export function liftLists(parent: Container, context: Context, level: Level = 'outside'): boolean {
  if (!context.syntax.gfmOnly) {
    if (level === 'outside' && context.mayHaveTitles) liftTitles(parent, context)
    for (const feature of context.features) feature.expand?.(parent, context)
  }
  const children: RootContent[] = parent.children
  let found = false

  for (let index = 0; index < children.length; index++) {
    const node = children[index] as RootContent
    if (node.type !== 'list' && node.type !== 'table') {
      if (isOpen(node) && liftLists(node, context, level)) found = true
      continue
    }

    const titled = level === 'outside' && children[index - 1]?.type === 'checklistTitle'
    if (!liftBlock(node, context, level, titled)) continue
    found = true
    if (level === 'outside') children[index] = wrap(node)
  }

  return found
}

/** Whether a node holds blocks that may have tasks which are not lifted yet. */
function isOpen(node: RootContent): node is Container & RootContent {
  return isContainer(node) && node.type !== 'checklist' && !node.data?.checklist?.summary
}

/** Returns whether the list or table has tasks. `titled` is whether a `-- Title` line is directly above it. */
function liftBlock(node: List | Table, context: Context, level: Level, titled: boolean): boolean {
  if (node.type === 'table')
    return !asideOf(node) && context.features.some((feature) => feature.liftTable?.(node, context))
  if (!isOpen(node)) return false
  return node.data?.checklist?.fence !== undefined || liftList(node, context, titled, titled || level === 'titled')
}

/** The id and the title are set once all checklists are found. */
function wrap(node: List | Table): Checklist {
  return {type: 'checklist', id: '', title: '', children: [node], ...(node.position && {position: {...node.position}})}
}

function liftTitles(parent: Container, context: Context): void {
  const result: RootContent[] = []
  for (const node of parent.children) {
    if (node.type === 'list' && !asideOf(node)) addWithTitles(node, result, context)
    else result.push(node)
  }
  parent.children = result as Container['children']
}

function liftList(list: List, context: Context, titled: boolean, underTitle: boolean): boolean {
  const others: Array<{item: ListItem; group: boolean}> = []

  for (const item of list.children) {
    const hasBlocks = item.children.length > 1 || item.children[0]?.type !== 'paragraph'
    const group = hasBlocks && liftLists(item, context, underTitle ? 'titled' : 'list')
    const lead = mayHaveBox(item) ? readLead(item, context) : undefined
    if (lead?.task) liftTask(lead, underTitle, context)
    else if (!isTask(item)) others.push({item, group})
  }

  let found = others.length < list.children.length
  const boxless = titled || (found && context.syntax.boxless)
  for (const {item, group} of others) found = liftOther(item, {group, boxless, underTitle}, context) || group || found
  return found
}

/** Lift an item with no valid box: as an open task if `boxless`, or else as a group. Returns whether it is now a task. */
function liftOther(
  item: ListItem,
  {group, boxless, underTitle}: Record<'group' | 'boxless' | 'underTitle', boolean>,
  context: Context
): boolean {
  const lead = boxless || group || mayHaveBox(item) ? readLead(item, context) : undefined
  if (!lead) return false
  const task = boxless && lead.box?.fault !== 'empty' && lead.box?.state !== 'none'
  if (task) liftTask(lead, underTitle, context)
  else if (group) liftGroup(lead, context)
  else if (lead.box) noteStrayBox(lead, lead.box, context)
  return task
}
