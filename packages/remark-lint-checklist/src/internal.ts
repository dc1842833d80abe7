// For the command, which depends on an exact version. Not a public API.

export {findSwitches, type Switch} from './comments.js'
export {judge} from './judge.js'
export {type Settings, toSettings} from './options.js'
export {findProblems, ruleNames} from './rules.js'
