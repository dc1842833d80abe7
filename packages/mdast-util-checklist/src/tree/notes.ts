import type {ListItem, Paragraph, PhrasingContent} from 'mdast'
import {holdsTask, leadParagraph} from './blocks.js'
import type {ChecklistField} from './nodes.js'

/** The paragraphs directly below the text of a task: its own, and the first of each plain bullet. */
export function notesOf(task: ListItem): Paragraph[] {
  if (task.children.length < 2) return []
  const lead = leadParagraph(task)
  return task.children.flatMap((block) => {
    if (block.type === 'paragraph') return block === lead ? [] : block
    return block.type === 'list'
      ? block.children.flatMap((item) => (!holdsTask(item) && leadParagraph(item)) || [])
      : []
  })
}

/** The dependencies that a task has in its notes, such as `_Depends: 1.1_`. */
export function noteFieldsOf(task: ListItem): ChecklistField[] {
  const fields: ChecklistField[] = []
  for (const {children} of notesOf(task)) collect(children, fields)
  return fields
}

function collect(nodes: readonly PhrasingContent[], fields: ChecklistField[]): void {
  for (const node of nodes) {
    if (node.type !== 'checklistField') collect('children' in node ? node.children : [], fields)
    // A bullet that another plugin has turned from a task into a note still has fields, which are not its parent's.
    else if (node.data?.checklist?.token?.form === 'depends-note') fields.push(node)
  }
}
