export {countDialects} from './dialects.js'
export {findSuspects, type Suspects} from './find.js'
export {mayHoldBox} from './unread.js'
