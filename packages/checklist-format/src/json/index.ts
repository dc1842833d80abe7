export {toChecklists} from './to-json.js'
export {prepareWriting, type Report} from './writing.js'
