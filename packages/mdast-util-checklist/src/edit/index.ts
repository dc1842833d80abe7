export {editAdd, type Placement} from './add.js'
export {
  applyChanges,
  type Change,
  type Document,
  type Edited,
  itemsOf,
  openDocument,
  referencesOf,
  type Task
} from './document.js'
export {type DoneResult, editDone} from './done.js'
export {toFieldKey} from './fields.js'
export {findTask, isNumbered, tasksOnLine, tasksWithId} from './find-task.js'
export {openSource, sourceChecks} from './functions.js'
export {editId} from './rename.js'
export {editSummary, summaryMarkdown} from './summary.js'
export {editTask, type TaskChanges, type TaskFields} from './update.js'
