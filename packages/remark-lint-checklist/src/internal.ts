// For the packages of this repository, which depend on an exact version. Not a public API.

export {findSwitches, type Switch} from './comments.js'
export {type Finding, runRules} from './findings.js'
export {fixAll} from './fix.js'
export {type Settings, toSettings} from './options.js'
export {ruleNames, rules} from './rules.js'
export {type Reader, withSafeFixes} from './safe-fixes.js'
