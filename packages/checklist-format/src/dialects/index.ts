export {boxStates} from '../syntax/options.js'
export {
  type DialectName,
  dialectNames,
  formNamed,
  type SyntaxOptions,
  settleSyntax,
  syntaxChecks
} from './settle.js'
