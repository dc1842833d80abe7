export {scanTick, type TickFault, type TickPart, type TickTask} from './scan.js'
export {escapeTick} from './stringify.js'
