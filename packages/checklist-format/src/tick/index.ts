export {escapeTick} from './escape.js'
export {scanTick, type TickFault, type TickPart, type TickTask} from './scan.js'
