// For the site plugins and the command, which depend on an exact version. This is not a public API.

export {checkProjectOptions} from '../config/resolve.js'
export {isInProject} from '../config/root.js'
export {createSelector} from '../input/view-paths.js'
export {openProject} from '../project/load-project.js'
export {loadSharedProject} from './shared-project.js'
export {type SitePage, toSiteSources} from './sources.js'
