export type {Config} from './config/keys.js'
export type {Options} from './config/resolve.js'
export {loadProject, type Project, type Task} from './project/load-project.js'
