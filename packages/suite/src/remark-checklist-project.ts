export type {Options, Url} from 'remark-checklist-project'
export {default} from 'remark-checklist-project'
