export {hasFrontMatter, yamlProblems} from './front-matter.js'
