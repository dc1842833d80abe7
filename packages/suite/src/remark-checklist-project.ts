export type * from 'remark-checklist-project'
