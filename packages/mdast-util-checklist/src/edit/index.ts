export {type Document, openDocument, referencesOf, type Task} from './document.js'
export {editDone} from './done.js'
export {findTask} from './find-task.js'
export {editSummary, summaryMarkdown} from './summary.js'
