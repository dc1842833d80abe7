export {boxStates} from '../syntax/options.js'
export {removeValues} from './labels/remove.js'
export {
  type DialectName,
  dialectNames,
  formNamed,
  listHints,
  type SyntaxOptions,
  settleSyntax,
  syntaxChecks
} from './settle.js'
