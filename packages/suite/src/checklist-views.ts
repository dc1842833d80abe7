export type * from 'checklist-views'
