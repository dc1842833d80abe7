export type {SyntaxOptions} from 'checklist-format/internal/dialects'
export {type Filters, filterTasks} from 'checklist-format/internal/rows'
export type {SourceOptions} from './edit/document.js'
export type {FieldInput} from './edit/field-input.js'
export type {TaskReference} from './edit/find-task.js'
export {
  type AddOptions,
  addTask,
  type DoneOptions,
  type FindOptions,
  type FoundTask,
  findTasks,
  type MoveOptions,
  moveTasks,
  renameTask,
  setTaskDone,
  setTaskField,
  updateSummary,
  updateTask
} from './edit/functions.js'
export type {TaskSelection} from './edit/select.js'
export type {TaskChanges, TaskFields} from './edit/update.js'
export {type LiftOptions, liftChecklists} from './html/lift.js'
export type {ChecklistSummary, SummarySection} from './summary/measure.js'
export type {SummaryOptions, SummaryWording} from './summary/options.js'
export type {
  Checklist,
  ChecklistComment,
  ChecklistData,
  ChecklistField,
  ChecklistFieldData,
  ChecklistTitle,
  ChecklistTitleData
} from './tree/nodes.js'
export {checklistToMarkdown} from './write/extension.js'
export {checklistsToMdast} from './write/from-json.js'
