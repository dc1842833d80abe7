export {attach, liftFile, markdownOptionsOf, matterOf, messageSource, readFile, report} from './processor.js'
