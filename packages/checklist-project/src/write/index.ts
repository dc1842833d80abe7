// For the command, which depends on an exact version. This is not a public API.

export {createOpener} from '../parse/open.js'
export {holdsAcl} from './acl.js'
export {editFiles, missingInput} from './edit-file.js'
export {stageFile} from './stage-file.js'
