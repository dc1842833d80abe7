export type * from 'checklist-project/edit'
export {editProject} from 'checklist-project/edit'
