import {itemKeys} from '../fields/brackets.js'
import {type FieldKey, fieldKeys, fields} from '../fields/table.js'
import type {Dialect} from '../syntax/syntax.js'
import {github} from './github.js'

export const gitlab: Dialect = {...github, tables: true, tagged: ['in-progress'], marks: {'~': 'cancelled'}}

/** The field that a column of a table sets, by its header. */
export function keyOfColumn(header: string): FieldKey | undefined {
  const name = header.toLowerCase().replace(/ date$/, '')
  if (/^(?:owner|assignee)s?$/.test(name)) return 'assignee'
  if (name === 'a' || name === 'attach') return
  return itemKeys.get(name) ?? fieldKeys.find((key) => key === name && fields[key].row)
}
