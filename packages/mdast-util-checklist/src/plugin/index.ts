export {attach, keepTrees, liftFile, markdownOptionsOf, matterOf, messageSource, readFile, report} from './processor.js'
