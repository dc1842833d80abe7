export {type Document, findTask, openDocument, referencesOf, type Task} from './document.js'
export {editDone} from './done.js'
export {editSummary, summaryMarkdown} from './summary.js'
