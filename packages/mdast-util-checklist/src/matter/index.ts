export {yamlProblems} from './front-matter.js'
export {hasFrontMatter, isDraft, isKanbanBoard} from './source.js'
