export {addHtmlHints} from './hints.js'
export {linkToProject} from './project.js'
export {convertWikiLinks} from './wiki-links.js'
