// For `checklist-views`, which draws the details of a task with the same code. This is not a public API.

export {badge, fieldBadges, stateBadge} from './badges.js'
export {describeLate, formatDay, formatDays, formatDistance, formatOf, languageCheck, shortDate} from './language.js'
export {english, mention, type Settings} from './options.js'
