export {modelToJson, type Scope, titleOf} from './json.js'
export {type Model, readModel, type TextForm, unreadableProblems} from './model.js'
