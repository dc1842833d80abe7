export {editProject, type ProjectEditor} from './edit-project.js'
export type {AddOptions, EditOptions, MoveOptions, UpdateOptions} from './options.js'
export type {EditedFile, EditResult} from './result.js'
export type {Selection} from './select.js'
