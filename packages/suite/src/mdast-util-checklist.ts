export type * from 'mdast-util-checklist'
export {
  checklistsToMdast,
  checklistToMarkdown,
  findTasks,
  liftChecklists,
  setTaskDone,
  setTaskField,
  updateSummary
} from 'mdast-util-checklist'
