export type * from 'checklist-project'
