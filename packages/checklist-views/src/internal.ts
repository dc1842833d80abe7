// For the command and the site plugins, which depend on an exact version. This is not a public API.

export {dashboardTitle} from './dashboard/page.js'
export {toList} from './list/list.js'
export {createLinks} from './overview/links.js'
export {renderViews} from './page/blocks.js'
export {type Status, toStatus} from './status/status.js'
