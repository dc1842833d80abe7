export {createFilter, type Filters, filterChecks, filterTasks} from './filter.js'
export {type Row, toRow, toRows} from './row.js'
export {createCollator} from './sort.js'
export {isUnder, matchesText} from './text.js'
