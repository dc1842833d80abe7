export type * from 'rehype-checklist'
export {checklistSchema, default} from 'rehype-checklist'
