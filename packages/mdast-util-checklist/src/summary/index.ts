export {applySummary} from './apply.js'
export {checkSummaryOptions} from './options.js'
