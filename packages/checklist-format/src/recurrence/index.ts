export {skipsShortMonths} from './next.js'
export {expectRule, type Rule, readRule} from './rule.js'
