import type {TextProblem} from 'checklist-format'
import {type Locator, quote, type Range} from 'checklist-format/internal/base'
import type {Nodes, Root} from 'mdast'
import {ancestorsAt} from '../tree/ancestors.js'
import {createSampleFinder} from './samples.js'

// `=======` is not searched for, because it is also the underline of a heading.
const markerLine = /(?<![^\r\n])(<{7,}|>{7,})(?: [^\r\n]*)?(?![^\r\n])/g

interface Marker extends Range {
  /** The `<` or `>` characters. */
  signs: string
  line: string
}

/** A quick test that is `false` only if a text has no conflict marker. */
export function mayHoldConflict(text: string): boolean {
  return /<<<<<<<|>>>>>>>/.test(text)
}

/** Report each of git's merge conflicts once, and each marker that was left behind when a conflict was resolved. */
export function findConflicts(tree: Root, source: string, locator: Locator): TextProblem[] {
  if (!mayHoldConflict(source)) return []
  const markers = findMarkers(tree, source)
  const problems: TextProblem[] = []

  for (let index = 0; index < markers.length; index++) {
    const {signs, line, start, end} = markers[index] as Marker
    const paired = signs.startsWith('<') && markers[index + 1]?.signs === '>'.repeat(signs.length)
    if (paired) index++
    // A row of signs with no partner is decoration, unless it has the usual length and names a branch.
    else if (signs.length > 7 || line.trimEnd() === signs) continue
    problems.push({
      ruleId: 'merge-conflict',
      reason: `Unexpected merge conflict marker ${quote(line.trimEnd())}, expected the conflict to be resolved; until then, the tasks of both sides may be counted`,
      place: locator.position(start, end)
    })
  }

  return problems
}

function findMarkers(tree: Root, source: string): Marker[] {
  const sampleAt = createSampleFinder(source)

  function isInCode(offset: number): boolean {
    const node = ancestorsAt(tree, offset, offset + 1).at(-1) as Nodes
    if (node.type !== 'html') return node.type === 'code' || node.type === 'inlineCode'
    const sample = sampleAt(node, offset)
    return sample !== undefined && !source.startsWith('<!--', sample.start)
  }

  return [...source.matchAll(markerLine)]
    .filter(({index}) => !isInCode(index))
    .map(({index, 0: line, 1: signs = ''}) => ({signs, line, start: index, end: index + line.length}))
}
