export {countFlag, filterFlags, outputFlags, readFlag, type ViewFlag} from './flags.js'
export {parseView, type View, withDates} from './parse.js'
