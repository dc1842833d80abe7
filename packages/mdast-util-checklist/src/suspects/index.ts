export {findSuspects} from './find.js'
export {mayHoldBox} from './unread.js'
