export {addHtmlHints} from './hints.js'
export {addProjectHints} from './project.js'
