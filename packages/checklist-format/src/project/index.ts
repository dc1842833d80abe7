export {itemsIn, type PageModel, type ProjectFile, type ProjectModel, type Selection} from './model.js'
export {isReadingWarning, isWarning} from './warnings.js'
