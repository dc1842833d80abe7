export {ancestorsAt} from './ancestors.js'
export {findTooDeep, visitBlocks} from './blocks.js'
export {outline} from './outline.js'
export {headingText} from './plain-text.js'
