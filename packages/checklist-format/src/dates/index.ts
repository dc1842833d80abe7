export {addDays, dayNumberOf} from './calendar.js'
export {calendarDate, readDate} from './date.js'
export {readRelativeDate} from './relative.js'
