export {describeRecurrence} from './describe.js'
export {skipsShortMonths} from './next.js'
export {expectRule} from './rule.js'
