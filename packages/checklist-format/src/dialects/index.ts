export {keyOfColumn} from './gitlab.js'
export {
  boxStates,
  type DialectName,
  dialectNames,
  dialects,
  formNamed,
  type SyntaxOptions,
  settleSyntax,
  syntaxChecks
} from './settle.js'
