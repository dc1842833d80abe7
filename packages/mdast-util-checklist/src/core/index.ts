export {createLifter} from './processor.js'
export {attachCore, refuse} from './refusals.js'
