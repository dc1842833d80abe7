export type * from 'remark-lint-checklist'
export {default} from 'remark-lint-checklist'
