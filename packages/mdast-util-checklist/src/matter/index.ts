export {yamlProblems} from './front-matter.js'
export {hasFrontMatter, readMarks} from './source.js'
