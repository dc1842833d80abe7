export {countFlag, filterFlags, outputFlags, readFlag, type ViewFlag, type ViewValues} from './flags.js'
export {parseView, type View, withDates} from './parse.js'
