import {type DialectName, dialects} from 'checklist-format/internal/dialects'
import {flatten} from '../lift/flatten.js'
import type {Model} from '../read/model.js'
import {textNodeOf, visitBlocks} from '../tree/blocks.js'

/** A quick test for what any dialect's fields start with. A `#tag` alone says too little. */
const hint = /[\u231B-\u2B55\uD83C\uD83D@]|::|^(?:T|CHK|#)?\d|epends on/

/** Add to `counts`, for each dialect, how many tasks of a file it would read more of. */
export function countDialects(model: Model, source: string, counts: Map<DialectName, number>): void {
  const add = (name: DialectName, count = 1): void => {
    if (count > 0) counts.set(name, (counts.get(name) ?? 0) + count)
  }

  for (const {items} of model.sections) {
    for (const {node, text} of items) {
      if (!hint.test(text) || node.data?.checklist?.before !== undefined) continue
      const flat = flatten(textNodeOf(node)?.children ?? [], source)
      for (const name of ['obsidian', 'github', 'numbered'] as const)
        if (dialects[name].scan(flat.text, flat.text).some(({key}) => key !== 'tags' && key !== 'blockId')) add(name)
    }
  }

  add(
    'kiro',
    model.problems.filter(
      ({ruleId, place}) =>
        ruleId === 'malformed-box' && /^\\?\* /.test(source.slice(place?.end.offset, (place?.end.offset ?? 0) + 3))
    ).length
  )
  if (/\] *\||\| *\[/.test(source))
    visitBlocks(model.tree, (node) => {
      if (node.type !== 'table') return
      const cells = node.children.slice(1).flatMap((row) => row.children)
      add(
        'gitlab',
        cells.filter(
          ({children: [first, other]}) => !other && first?.type === 'text' && /^\[[ xX~]\]$/.test(first.value)
        ).length
      )
    })
}
