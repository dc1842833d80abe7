// For `satteri-checklist`, which is given a project and so must not import the code that reads files. This is not a public API.

export {refreshFor} from './refresh.js'
export {createTransformer, joinSyntax} from './transform.js'
export {urlCheck} from './urls.js'
