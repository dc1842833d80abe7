import type {ListItem, Paragraph, PhrasingContent} from 'mdast'
import {holdsTask, leadParagraph} from './blocks.js'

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

/** The fields that a task has in its notes, such as `_Depends: 1.1_`, and the text of those that are malformed. */
export function noteFieldsOf(task: ListItem): PhrasingContent[] {
  const fields: PhrasingContent[] = []
  for (const {children} of notesOf(task)) collect(children, fields)
  return fields
}

function collect(nodes: readonly PhrasingContent[], fields: PhrasingContent[]): void {
  for (const node of nodes) {
    // A bullet that another plugin has turned from a task into a note still has fields, which are not its parent's.
    if (node.data?.checklist?.inNote) fields.push(node)
    else if (node.type !== 'checklistField' && 'children' in node) collect(node.children, fields)
  }
}
