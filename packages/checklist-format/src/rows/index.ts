export {type Filters, filterChecks, filterTasks, states} from './filter.js'
export {describeFields, type Row, toRow, toRows} from './row.js'
export {sortKeys} from './sort.js'
export {groupTasks, selectTasks, type Tally, tally, tallyKeys} from './tally.js'
