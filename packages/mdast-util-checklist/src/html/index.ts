export {addHtmlHints} from './hints.js'
