export {type Filters, matches, states} from './filter.js'
export {describeFields, type Row, toRow} from './row.js'
export {type SortKey, sortKeys, sortRows} from './sort.js'
