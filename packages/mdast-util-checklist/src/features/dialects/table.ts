import type {Range} from 'checklist-format/internal/base'
import {
  applyField,
  type FieldKey,
  type FieldValues,
  isPlaceholder,
  toFieldProblem
} from 'checklist-format/internal/fields'
import {readHead} from 'checklist-format/internal/syntax'
import type {PhrasingContent, Table, TableCell} from 'mdast'
import type {Context} from '../../lift/context.js'
import {createFlaggedText} from '../../lift/field-node.js'
import {scanFields} from '../../lift/fields.js'
import {sourceRange} from '../../lift/item.js'
import {setState} from '../../lift/state.js'
import {keyOfColumn} from '../../read/table.js'
import {splice} from '../../text/splice.js'
import {cellContent} from '../../tree/blocks.js'
import {headingText, inlineText} from '../../tree/plain-text.js'
import {addDialectFields} from './fields.js'
import {cancelIfStruck} from './struck.js'

/** Make a task of each body cell that holds only a box. Returns whether there is one. */
export function liftTable(table: Table, context: Context): boolean {
  const [head, ...rows] = table.children
  const keys = head?.children.map((cell) => keyOfColumn(headingText(cell.children))) ?? []
  let found = false

  for (const row of rows) {
    // Cells past the header are not rendered.
    const cells = row.children.slice(0, keys.length)
    const others = cells.filter((cell) => !liftBox(cell, context))
    if (others.length === cells.length) continue
    found = true
    liftRowFields(cells, others, keys, context)
  }

  if (found) table.data = {...table.data, checklist: {tasks: true}}
  return found
}

/** Lift the fields of a row with boxes. `others` are its cells with no box, and `keys` the fields that the columns stand for. */
function liftRowFields(
  cells: TableCell[],
  others: TableCell[],
  keys: Array<FieldKey | undefined>,
  context: Context
): void {
  const values: FieldValues = {}
  const filled = others.filter((cell) => inlineText(cell.children))
  const label = filled.find((cell) => !keys[cells.indexOf(cell)]) ?? filled[0]
  if (label) label.data = {...label.data, checklist: {tasks: true}}

  for (const [column, cell] of cells.entries()) {
    const key = keys[column]
    if (key && typeof cell.checked !== 'boolean') liftColumn(cell, key, values, context)
    else if (cell === label) {
      const range = contentRange(cell, context)
      const scan = scanFields(cell, range, 'item', values, context)
      cell.children = splice(cell.children, addDialectFields(scan, scan.cuts, range, context), context.source)
    }
  }
  if (label && context.syntax.struck) for (const cell of cells) if (cell.checked === false) cancelIfStruck(cell, label)
}

function contentRange(cell: TableCell, context: Context): Range | undefined {
  return sourceRange(cell, context) && cellContent(context.source, cell)
}

function liftBox(cell: TableCell, context: Context): boolean {
  const [node, other] = cell.children
  // `[]` is an empty array in a table of defaults.
  if (node?.type !== 'text' || other || node.value[0] !== '[' || node.value === '[]') return false
  const {box} = readHead(node.value, context.syntax, () => undefined)
  const range = contentRange(cell, context)
  if (box?.fault !== 'empty' || (range && context.source[range.start] !== '[')) return false

  setState(cell, box, node.value.slice(0, box.end))
  cell.children = []
  if (range) context.boxes?.set(cell, {start: range.start, end: context.source.indexOf(']', range.start) + 1})
  return true
}

/** Wrap the content of a cell in a field of its column. If the cell names several people, the others get empty fields. */
function liftColumn(cell: TableCell, key: FieldKey, values: FieldValues, context: Context): void {
  const text = headingText(cell.children)
  if (isPlaceholder(text)) return
  const range = contentRange(cell, context)
  const position = range && context.locator.position(range.start, range.end)
  const entries =
    key === 'assignee'
      ? text
          .split(/,|(?<= )(?=@)/)
          .map((name) => name.trim().replace(/^@/, ''))
          .filter(Boolean)
      : [text]
  const nodes: PhrasingContent[] = []

  for (const value of entries) {
    const fault = applyField(values, {key, value})
    if (fault) {
      const problem = toFieldProblem(fault, text, position ?? cell.position, position && fault.candidates && String)
      cell.children.push(createFlaggedText('', undefined, problem, undefined))
      return
    }
    const token = {form: 'column', key, value, around: [0, 0] as [number, number]}
    const children = nodes.length === 0 ? cell.children : []
    nodes.push({
      type: 'checklistField',
      key,
      value,
      children,
      data: {checklist: {token, shown: true}},
      ...(position && {position})
    })
  }
  if (nodes.length > 0) cell.children = nodes
}
