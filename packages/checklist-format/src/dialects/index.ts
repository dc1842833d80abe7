export {type SyntaxOptions, settleSyntax, syntaxChecks} from './settle.js'
