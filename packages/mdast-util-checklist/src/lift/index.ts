export {mayHaveBox} from './item.js'
export {isFence} from './lists.js'
export {liftTree, tickToTree} from './tree.js'
