import {type FieldTable, fieldKeys, fields, type KeysWith} from '../fields/table.js'
import type {Checklist, ChecklistItem} from './types.js'

type ItemField = KeysWith<{on: 'item' | 'both'; json: string}>
type ChecklistField = KeysWith<{on: 'checklist' | 'both'; json: string}>

/** The fields of a task that JSON can hold. */
export const itemFields = fieldKeys.filter((key) => fields[key].json && fields[key].on !== 'checklist') as ItemField[]

/** The fields of a checklist that JSON can hold. */
export const checklistFields = fieldKeys.filter(
  (key) => fields[key].json && fields[key].on !== 'item'
) as ChecklistField[]

// If one of these two fails to compile, the table of fields names a JSON key that `types.ts` does not have.
export const itemJsonKeys: Array<keyof ChecklistItem> = itemFields.map(jsonKeyOf)
export const checklistJsonKeys: Array<keyof Checklist> = checklistFields.map(jsonKeyOf)

function jsonKeyOf<Key extends ItemField | ChecklistField>(key: Key): FieldTable[Key]['json'] {
  return fields[key].json as FieldTable[Key]['json']
}
