export {type Box, readHead, toBoxProblem} from './box.js'
export {type PlainOptions, plainChecks, toSyntax} from './options.js'
export {type Form, masks, ownSyntax, type State, type Status, type Syntax, type Token} from './syntax.js'
