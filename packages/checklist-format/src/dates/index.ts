export {
  addDays,
  dayNumberOf,
  daysInMonth,
  formatDate,
  fromDayNumber,
  millisecondsPerDay,
  monthNames,
  weekdayNames,
  weekdayOf
} from './calendar.js'
export {calendarDate, readClock} from './date.js'
export {readRelativeDate} from './relative.js'
