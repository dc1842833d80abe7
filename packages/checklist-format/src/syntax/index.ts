export {type Box, describeBoxFault, readHead, statusOf} from './box.js'
export {ownSyntax, type Status, type Syntax} from './syntax.js'
