export {
  boxStates,
  type DialectName,
  dialectNames,
  formNamed,
  type SyntaxOptions,
  settleSyntax,
  syntaxChecks
} from './settle.js'
