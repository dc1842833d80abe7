export {skipsShortMonths} from './next.js'
export {expectRule} from './rule.js'
