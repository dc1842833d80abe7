// For the command and the site plugins, which depend on an exact version. This is not a public API.

export {dashboardTitle} from '../dashboard/page.js'
export {createLinks} from '../overview/links.js'
export {withoutWikiLinks} from '../overview/wiki-links.js'
export {createWords, type WordingOptions} from '../overview/words.js'
export {createPageStep} from './step.js'
