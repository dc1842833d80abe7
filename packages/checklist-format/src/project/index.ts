export {itemsIn, type ProjectFile, type ProjectModel} from './model.js'
export {isReadingWarning, isWarning} from './warnings.js'
