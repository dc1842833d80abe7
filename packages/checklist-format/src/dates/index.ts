export {addDays, dayNumberOf, describeDay, millisecondsPerDay} from './calendar.js'
export {calendarDate, readClock} from './date.js'
export {readRelativeDate} from './relative.js'
