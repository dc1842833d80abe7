import type {FoundTask} from 'mdast-util-checklist'
import type {Checklist} from 'remark-checklist-json'
import type {ChecklistSummary} from 'remark-checklist-toc'
import type {VFile} from 'vfile'

export type {Options as HtmlOptions} from 'rehype-checklist'
export {checklistHast} from './hast.js'
export {checklistMdast, type Options} from './mdast.js'

declare module 'satteri' {
  interface DataMap {
    /** Set by `checklistMdast`; empty where there are no tasks. */
    checklists: Checklist[]
    /** Set by `checklistMdast` with `json: {tasks: true}`. */
    checklistTasks: FoundTask[]
    /** Set by `checklistMdast`, also where there is no summary heading. */
    checklistSummary: ChecklistSummary
    /** Set by `checklistMdast`: what the remark plugins add to `file.messages`. */
    checklistMessages: VFile['messages']
  }
}
