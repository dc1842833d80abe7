export {type FoundViews, findViews, malformedView, mayHoldView, type ViewBlock, type WrittenView} from './find.js'
