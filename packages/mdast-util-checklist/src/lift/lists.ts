import type {List, RootContent} from 'mdast'
import {asideOf, setAside} from '../tree/aside.js'
import {type Container, isContainer, isTask} from '../tree/blocks.js'
import type {Context} from './context.js'
import {liftGroup, liftTask, mayHaveBox, noteStrayBox, readLead} from './item.js'
import {liftTable} from './table.js'
import {fenceToNodes} from './tick-fence.js'
import {addWithTitles} from './tick-title.js'

/** Where a container is: outside lists, in a list, or in a list under a Tick title. */
type Level = 'outside' | 'list' | 'tick'

/** Lift the tasks in a container, and wrap its outermost lists that hold one. Returns whether any were found. */
export function liftLists(parent: Container, context: Context, level: Level = 'outside'): boolean {
  if (!context.syntax.gfmOnly) expandTick(parent, context, level)
  const children: RootContent[] = parent.children
  let found = false

  for (let index = 0; index < children.length; index++) {
    const node = children[index] as RootContent
    if (node.type === 'table') {
      if (!context.syntax.tables || context.syntax.gfmOnly || asideOf(node) || !liftTable(node, context)) continue
    } else if (!isContainer(node) || node.type === 'checklist' || node.data?.checklist?.summary) continue
    else if (node.type !== 'list') {
      found = liftLists(node, context, level) || found
      continue
    } else {
      const titled = level === 'outside' && children[index - 1]?.type === 'checklistTitle'
      if (!node.data?.checklist?.fence && !liftList(node, context, titled, titled || level === 'tick')) continue
    }

    found = true
    if (level !== 'outside') continue
    children[index] = {
      type: 'checklist',
      id: '',
      title: '',
      children: [node],
      ...(node.position && {position: {...node.position}})
    }
  }

  return found
}

/** Replace `tick` fences and `-- Title` lines by nodes. */
function expandTick(parent: Container, context: Context, level: Level): void {
  const titles = level === 'outside' && context.mayHaveTitles
  if (!titles && !parent.children.some(isFence)) return
  const result: RootContent[] = []

  for (const node of parent.children) {
    if (node.type === 'list' && titles && !asideOf(node)) addWithTitles(node, result, context)
    else if (node.type === 'code' && isFence(node)) {
      const {nodes, problems} = fenceToNodes(node, context)
      const spelling = nodes[0]?.data?.checklist
      if (spelling) spelling.problems = problems
      else setAside(node, {problems})
      for (const child of spelling ? nodes : [node]) result.push(child)
    } else result.push(node)
  }

  parent.children = result as Container['children']
}

export function isFence(node: RootContent): boolean {
  return node.type === 'code' && node.lang?.toLowerCase() === 'tick'
}

function liftList(list: List, context: Context, titled: boolean, tick: boolean): boolean {
  const others: Array<{item: List['children'][number]; group: boolean}> = []

  for (const item of list.children) {
    const group =
      (item.children.length > 1 || item.children[0]?.type !== 'paragraph') &&
      liftLists(item, context, tick ? 'tick' : 'list')
    const lead = mayHaveBox(item) ? readLead(item, context) : undefined
    if (lead?.task) liftTask(lead, tick, context)
    else if (!isTask(item)) others.push({item, group})
  }

  let found = others.length < list.children.length
  const boxless = titled || (found && context.syntax.boxless)

  for (const {item, group} of others) {
    const lead = boxless || group || mayHaveBox(item) ? readLead(item, context) : undefined
    found ||= group
    if (!lead) continue
    if (boxless && lead.box?.fault !== 'empty' && lead.box?.state !== 'none') {
      liftTask(lead, tick, context)
      found = true
    } else if (group) liftGroup(lead, context)
    else if (lead.box) noteStrayBox(lead, lead.box, context)
  }

  return found
}
