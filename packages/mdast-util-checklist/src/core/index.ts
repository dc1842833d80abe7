export {attachCore, createLifter} from './processor.js'
export {refuse} from './refusals.js'
