export {addHtmlHints} from './hints.js'
export {addProjectHints} from './project.js'
export {convertWikiLinks} from './wiki-links.js'
