export type * from 'remark-lint-checklist'
export {default, lintChecklists} from 'remark-lint-checklist'
