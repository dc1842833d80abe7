export {copyTree} from '../core/copy-tree.js'
export {matterOf, messageSource, readFile, report} from '../core/processor.js'
export {attach, createCopyingLifter, markdownOptionsOf} from './attach.js'
