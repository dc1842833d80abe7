export {findViews, malformedView, mayHoldView, type WrittenView} from './find.js'
export {countFlag, filterFlags, groupings, outputFlags, readFlag, type ViewFlag} from './flags.js'
export {type View, withDates} from './parse.js'
