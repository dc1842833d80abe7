export {copyTree} from './copy-tree.js'
export {
  attach,
  createLifter,
  markdownOptionsOf,
  matterOf,
  messageSource,
  readFile,
  report
} from './processor.js'
