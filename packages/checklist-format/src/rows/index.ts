export {createFilter, type Filters, filterChecks, filterTasks, states} from './filter.js'
export {type Row, toRow, toRows} from './row.js'
export {createCollator, sortKeys} from './sort.js'
export {isUnder, matchesText} from './text.js'
