import {type FieldTable, fields} from '../fields/table.js'
import {type ChecklistField, checklistFields, type ItemField, itemFields} from './keys.js'
import type {Checklist, ChecklistItem} from './types.js'

// If one of these two fails to compile, the table of fields names a JSON key that `types.ts` does not have.
export const itemJsonKeys: Array<keyof ChecklistItem> = itemFields.map(jsonKeyOf)
export const checklistJsonKeys: Array<keyof Checklist> = checklistFields.map(jsonKeyOf)

function jsonKeyOf<Key extends ItemField | ChecklistField>(key: Key): FieldTable[Key]['json'] {
  return fields[key].json as FieldTable[Key]['json']
}
