export type * from 'remark-checklist-toc'
export {default} from 'remark-checklist-toc'
