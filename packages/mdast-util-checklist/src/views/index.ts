export {findViews, malformedView, mayHoldView, type WrittenView} from './find.js'
