export {liftWithFeatures} from './all.js'
export {mayBeTask} from './may-be-task.js'
export {tickToTree} from './tick/index.js'
