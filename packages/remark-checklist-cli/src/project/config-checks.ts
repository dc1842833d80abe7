// A module of its own, so that these are loaded only for a config that has their keys.
export {checkSummaryOptions} from 'mdast-util-checklist/internal/summary'
export {ruleNames} from 'remark-lint-checklist/internal'
