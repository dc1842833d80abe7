import {remark} from 'remark'
import remarkChecklistJson from 'remark-checklist-json'
import {remarkPlugins} from './checklist.jsx'

const processor = remark().use(remarkPlugins).use(remarkChecklistJson)

export function readChecklists(source) {
  return processor.processSync(source).data.checklists
}
