// The steps of the plugin, for the command, which links many pages between them. No public API.
export {type Settings, toSettings} from './options.js'
export {type Page, readPage} from './read.js'
export {nameTasks, renderPage} from './render.js'
