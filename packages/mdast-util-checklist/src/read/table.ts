import {type FieldKey, fieldKeys, fields, itemKeys} from 'checklist-format/internal/fields'
import type {PhrasingContent, Table, TableCell, TableRow} from 'mdast'
import {inlineText} from '../tree/plain-text.js'

/** The boxes of a row, each with its text. `inline` turns content into a string. */
export function tasksOfRow(
  table: Table,
  row: TableRow,
  inline: (nodes: readonly PhrasingContent[]) => string = inlineText
): Array<{cell: TableCell; text: string}> {
  const boxes = [...row.children.entries()].filter(([, cell]) => typeof cell.checked === 'boolean')
  const label = row.children.find((cell) => cell.data?.checklist?.tasks)
  const text = label && boxes.length > 0 ? inline(label.children) : ''
  return boxes.map(([column, cell]) => {
    const header = boxes.length > 1 ? inline(table.children[0]?.children[column]?.children ?? []) : ''
    return {cell, text: text && header ? `${text} — ${header}` : text || header}
  })
}

/** The field that a column of a table sets, by its header. */
export function keyOfColumn(header: string): FieldKey | undefined {
  const name = header.toLowerCase().replace(/ date$/, '')
  if (/^(?:owner|assignee)s?$/.test(name)) return 'assignee'
  if (name === 'a' || name === 'attach') return
  return itemKeys.get(name) ?? fieldKeys.find((key) => key === name && fields[key].row)
}
