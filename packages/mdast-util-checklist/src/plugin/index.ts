export {copyTree} from './copy-tree.js'
export {
  attach,
  createLifter,
  markdownOptionsOf,
  matterOf,
  messageSource,
  type ProjectPage,
  readFile,
  report
} from './processor.js'
