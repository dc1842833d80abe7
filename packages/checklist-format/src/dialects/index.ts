export {boxStates} from '../syntax/options.js'
export {
  type DialectName,
  dialectHints,
  dialectNames,
  formNamed,
  type SyntaxOptions,
  settleSyntax,
  syntaxChecks
} from './settle.js'
