import {lineEnd, lineStart, type Range} from 'checklist-format/internal/base'
import {readMarks} from '../../matter/marks.js'
import {visitBlocks} from '../../tree/blocks.js'
import {type Document, rangeOf} from './document.js'

// Other tools read tasks only in a part of the file, so a new task must stay inside that part.

/** From the end of the line of `<!-- NAME:BEGIN -->` to the start of the line of `<!-- NAME:END -->`. */
export interface Region extends Range {
  name: string
}

export function findMarkedRegions({text, model}: Document): Region[] {
  const regions: Region[] = []
  const open = new Map<string, number>()
  if (!text.includes(':END')) return regions

  visitBlocks(model.tree, (node) => {
    if (node.type !== 'html') return
    const {start, end} = rangeOf(node)
    for (const {index, 1: name = '', 2: edge} of text
      .slice(start, end)
      .matchAll(/<!--\s*([\w:.-]+):(BEGIN|END)\s*-->/g)) {
      const begin = open.get(name)
      const line = lineStart(text, start + index)
      if (edge === 'BEGIN') open.set(name, lineEnd(text, start + index))
      else if (begin !== undefined && begin < line) regions.push({name, start: begin, end: line})
    }
  })
  return regions
}

/**
 * Where the lanes of an Obsidian Kanban board end, as seen from an offset: at the `***` before the archive, or at the
 * settings. For any other file, the end of the text.
 */
export function boardEnd({text, model}: Document, from: number): number {
  const settings = text.search(/^%% kanban:settings/m)
  if (settings === -1 && !readMarks(text).kanban) return text.length
  const blocks = model.tree.children
  const rule = blocks.findLast((node, index) => node.type === 'thematicBreak' && blocks[index + 1]?.type === 'heading')
  const ends = [rule ? rangeOf(rule).start : -1, settings, text.length]
  return ends.find((end) => end > from) ?? text.length
}
