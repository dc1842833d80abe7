export {mayBeTask} from './may-be-task.js'
export {liftTree, tickToTree} from './tree.js'
