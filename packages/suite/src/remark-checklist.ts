export type * from 'remark-checklist'
export {default} from 'remark-checklist'
