export type {SourceOptions, TaskReference} from './edit/document.js'
export type {FieldInput} from './edit/fields.js'
export {type DoneOptions, type FoundTask, findTasks, setTaskDone, setTaskField, updateSummary} from './edit/index.js'
export {liftChecklists} from './lift/index.js'
export type {LiftOptions, SyntaxOptions} from './lift/tree.js'
export type {
  Checklist,
  ChecklistData,
  ChecklistField,
  ChecklistFieldData,
  ChecklistTitle,
  ChecklistTitleData
} from './nodes.js'
export type {ChecklistSummary, SummarySection} from './summary/measure.js'
export type {SummaryOptions, SummaryWording} from './summary/options.js'
export {checklistToMarkdown} from './write/extension.js'
export {checklistsToMdast} from './write/from-json.js'
