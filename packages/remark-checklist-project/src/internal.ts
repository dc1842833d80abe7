// For `satteri-checklist` and `checklist-site`. The first is given a project, and so must not import the code that reads files. This is not a public API.

export {createWords, type WordingOptions} from 'checklist-views/internal/page'
export {createTransformer, preparePage} from './transform.js'
export {applyUrl, urlCheck} from './urls.js'
