import {isRecord} from 'checklist-format/internal/base'
import type {Processor} from 'unified'
import type {Feature} from '../lift/context.js'
import {toText} from '../matter/value.js'
import {isFence} from '../tree/blocks.js'
import {addToMarkdown, attachShared, type Shared} from './processor.js'

/** @throws Always. */
export function refuse(use: string): never {
  throw new TypeError(`Cannot ${use} with \`remark-checklist/core\`: use the full plugin \`remark-checklist\``)
}

/** Stands in for the features. It throws where the core would otherwise give another result than the full plugin. */
const refusals: Feature = {
  expand(parent) {
    if (parent.children.some(isFence)) refuse('read a `tick` code block')
  },
  titleOf({children: [first]}, matter) {
    if (isRecord(matter) && 'title' in matter) return toText(matter.title)
    if (first?.type === 'yaml' && /^[\s{'"]*title['"]?\s*:/m.test(isRecord(matter) ? '' : first.value))
      refuse('read the title from front matter that is not in `file.data.matter`')
  }
}

/** Add the core to a processor. Where another plugin adds the features, before or after, nothing is refused. */
export function attachCore(processor: Processor): Shared {
  const shared = attachShared(processor)
  const handle = (): never => refuse('write checklists as Markdown')
  const handlers = {checklist: handle, checklistField: handle, checklistTitle: handle}
  if (!shared.writes) addToMarkdown(processor, {handlers})
  if (shared.features.length === 0) shared.features = [refusals]
  return shared
}
