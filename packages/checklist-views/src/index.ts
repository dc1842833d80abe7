export {type CalendarOptions, toCalendar} from './calendar/calendar.js'
export {type DashboardOptions, toDashboard} from './dashboard/page.js'
export {type MermaidOptions, toMermaid} from './graph/mermaid.js'
export type {OnMessage, Project, ViewOptions} from './overview/overview.js'
