export {documentToJson, sectionsToJson} from './to-json.js'
export {prepareWriting, type Report} from './writing.js'
