export type * from 'mdast-util-checklist'
export {
  addTask,
  checklistsToMdast,
  checklistToMarkdown,
  filterTasks,
  findTasks,
  liftChecklists,
  moveTasks,
  renameTask,
  setTaskDone,
  setTaskField,
  updateSummary,
  updateTask
} from 'mdast-util-checklist'
