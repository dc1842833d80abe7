// For the command, which depends on an exact version. This is not a public API.

export {groupList} from './list/groups.js'
export {type ListOptions, toList} from './list/list.js'
export {type Status, type StatusOptions, toStatus} from './status/status.js'
