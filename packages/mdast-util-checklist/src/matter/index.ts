export {yamlProblems} from './front-matter.js'
export {readMarks} from './marks.js'
export {frontMatterOf} from './source.js'
export {readMatterValues} from './yaml.js'
