export type * from 'checklist-project'
export {loadProject} from 'checklist-project'
