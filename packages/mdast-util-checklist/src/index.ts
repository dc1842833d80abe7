export type {SyntaxOptions} from 'checklist-format/internal/dialects'
export type {Filters} from 'checklist-format/internal/rows'
export type {TaskChanges, TaskFields} from './edit/change/update.js'
export type {FieldInput} from './edit/fields/field-input.js'
export {filterTasks} from './edit/filter-tasks.js'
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
  type TaskSelection,
  updateSummary,
  updateTask
} from './edit/functions.js'
export type {TaskReference} from './edit/select/find.js'
export type {SourceOptions} from './edit/source/document.js'
export {type LiftOptions, liftChecklists} from './plugin/lift.js'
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
