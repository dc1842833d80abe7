export {skipsShortMonths} from './next.js'
export {readRule} from './rule.js'
