import {isRecord} from 'checklist-format/internal/base'
import type {Options} from 'mdast-util-to-markdown'
import type {Feature} from '../lift/context.js'
import {toText} from '../matter/value.js'
import {isFence} from '../tree/blocks.js'

/** @throws Always. */
export function refuse(use: string): never {
  throw new TypeError(`Cannot ${use} with \`remark-checklist/core\`: use the full plugin \`remark-checklist\``)
}

/** Stands in for the features. It throws where the core would otherwise give another result than the full plugin. */
export const refusals: Feature = {
  expand(parent) {
    if (parent.children.some(isFence)) refuse('read a `tick` code block')
  },
  titleOf({children: [first]}, matter) {
    if (isRecord(matter) && 'title' in matter) return toText(matter.title)
    if (first?.type === 'yaml' && /^[\s{'"]*title['"]?\s*:/m.test(isRecord(matter) ? '' : first.value))
      refuse('read the title from front matter that is not in `file.data.matter`')
  }
}

export function refuseToWrite(): Options {
  const handle = (): never => refuse('write checklists as Markdown')
  return {handlers: {checklist: handle, checklistField: handle, checklistTitle: handle}}
}
