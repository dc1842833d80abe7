export {liftTree, tickToTree} from './tree.js'
