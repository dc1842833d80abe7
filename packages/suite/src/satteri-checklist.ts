export type * from 'satteri-checklist'
export {checklistHast, checklistMdast} from 'satteri-checklist'
