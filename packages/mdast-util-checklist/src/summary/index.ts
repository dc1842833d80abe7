export {applySummary} from './apply.js'
export {checkSummaryOptions, type SummaryOptions} from './options.js'
