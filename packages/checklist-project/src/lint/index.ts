// For the command and the linters, which depend on an exact version. This is not a public API.

export {configuredSeverity, type Review, reviewText, setupDescription} from './review.js'
export {toRuleSettings} from './rule-settings.js'
