export {buildTree} from './from-json.js'
export {createMarkdownForm} from './markdown-form.js'
export {createSerializer} from './serialize.js'
