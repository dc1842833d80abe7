// For the command, which depends on an exact version. This is not a public API.

export {updateViews} from './update.js'
