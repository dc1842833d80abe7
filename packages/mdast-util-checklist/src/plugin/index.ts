export {copyTree} from './copy-tree.js'
export {
  attach,
  keepTrees,
  liftFile,
  markdownOptionsOf,
  matterOf,
  messageSource,
  type ProjectPage,
  readFile,
  report
} from './processor.js'
