export {keyOfColumn} from './gitlab.js'
export {
  boxStates,
  type DialectName,
  dialectNames,
  formNamed,
  type SyntaxOptions,
  settleSyntax,
  syntaxChecks
} from './settle.js'
