export {modelToJson, type Scope, titleOf} from './json.js'
export {isUnreadable, type Model, readModel, type TextForm} from './model.js'
export {addRowDetails, createRowForm} from './row-details.js'
export {defaultHeading, toExpression} from './summary-shape.js'
