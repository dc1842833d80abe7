export {findViews, malformedView, mayHoldView} from './find.js'
