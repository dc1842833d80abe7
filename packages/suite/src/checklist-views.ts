export type * from 'checklist-views'
export {toCalendar, toDashboard, toMermaid} from 'checklist-views'
