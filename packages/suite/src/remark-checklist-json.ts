export type * from 'remark-checklist-json'
export {default} from 'remark-checklist-json'
