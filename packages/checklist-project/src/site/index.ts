// For the site plugins and the command, which depend on an exact version. This is not a public API.

export {isInProject} from '../config/root.js'
export {createSelector} from '../input/view-paths.js'
export {loadSharedProject} from './shared-project.js'
