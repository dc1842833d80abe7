export {findSuspects} from './find.js'
export type {Unread} from './unread.js'
export {mayHoldBox} from './unread.js'
