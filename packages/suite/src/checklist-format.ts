export type * from 'checklist-format'
export {
  checklistMimeType,
  describeRecurrence,
  nextOccurrence,
  parseTick,
  stringifyTick,
  validateChecklist
} from 'checklist-format'
