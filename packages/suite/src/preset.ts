import remarkChecklist from 'remark-checklist'
import remarkChecklistJson from 'remark-checklist-json'
import remarkChecklistToc from 'remark-checklist-toc'
import type {Preset} from 'unified'

// These carry the types of the nodes and of `file.data` to users of the preset.
export type {Checklist as ChecklistNode} from 'remark-checklist'
export type {Checklist} from 'remark-checklist-json'
export type {ChecklistSummary} from 'remark-checklist-toc'

/** Lift, JSON and summary. To configure one of them, use that plugin again with options. */
const preset: Preset = {plugins: [remarkChecklist, remarkChecklistJson, remarkChecklistToc]}

export default preset
