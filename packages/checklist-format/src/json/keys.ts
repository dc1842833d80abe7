import {fieldKeys, fields, type KeysWith} from '../fields/table.js'

export type ItemField = KeysWith<{on: 'item' | 'both'; json: string}>
export type ChecklistField = KeysWith<{on: 'checklist' | 'both'; json: string}>

/** The fields of a task that JSON can hold. */
export const itemFields = fieldKeys.filter((key) => fields[key].json && fields[key].on !== 'checklist') as ItemField[]

/** The fields of a checklist that JSON can hold. */
export const checklistFields = fieldKeys.filter(
  (key) => fields[key].json && fields[key].on !== 'item'
) as ChecklistField[]
