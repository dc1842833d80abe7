import type {ListItem} from 'mdast'
import type {Context, Feature} from '../../lift/context.js'
import {scanFields} from '../../lift/fields.js'
import {sourceRange} from '../../lift/item.js'
import {splice} from '../../text/splice.js'
import {notesOf} from '../../tree/notes.js'
import {liftComments} from './comments.js'
import {addDialectFields} from './fields.js'
import {cancelIfStruck} from './struck.js'
import {liftTable} from './table.js'

/** Reads the syntax of other tools, as the dialects of `checklist-format` describe it. */
export const dialects: Feature = {
  prepare: liftComments,
  liftTable: (table, context) => Boolean(context.syntax.tables) && !context.syntax.gfmOnly && liftTable(table, context),
  addFields: addDialectFields,
  finishTask(item, paragraph, context) {
    if (context.syntax.struck) cancelIfStruck(item, paragraph)
    liftNoteFields(item, context)
  }
}

/** Some dialects have fields in a bullet below the task. Our own are not read there. */
function liftNoteFields(item: ListItem, context: Context): void {
  const {noteScanners} = context.syntax
  if (noteScanners.length === 0 || item.children.length < 2) return
  const noteContext = {...context, syntax: {...context.syntax, scanners: noteScanners, literal: undefined}}
  for (const paragraph of notesOf(item)) {
    const range = sourceRange(paragraph, context)
    const cuts = addDialectFields(scanFields(paragraph, range, 'note', {}, context), [], range, noteContext)
    for (const {node} of cuts) if (node?.data?.checklist?.token) node.data.checklist.inNote = true
    if (cuts.length > 0) paragraph.children = splice(paragraph.children, cuts, context.source)
  }
}
