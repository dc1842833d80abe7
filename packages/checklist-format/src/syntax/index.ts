export {type Box, markFor, readHead, statusOf, toBoxProblem} from './box.js'
export {type Form, masks, ownForm, ownSyntax, type State, type Status, type Syntax, type Token} from './syntax.js'
