// For the command and the site plugins, which depend on an exact version. This is not a public API.

export {dashboardTitle} from './dashboard/page.js'
export {style as dashboardStyle} from './dashboard/style.js'
export {type ListOptions, toList} from './list/list.js'
export {toStatus} from './status/status.js'
