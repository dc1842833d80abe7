import {type DialectName, listHints, settleSyntax} from 'checklist-format/internal/dialects'
import {itemsIn} from 'checklist-format/internal/model'
import type {Syntax, Token} from 'checklist-format/internal/syntax'
import {findTokens} from '../features/dialects/fields.js'
import type {Model} from '../read/model.js'
import {flatten} from '../text/flatten.js'
import {textNodeOf, visitBlocks} from '../tree/blocks.js'

/** For each dialect, the number of tasks in a file that have syntax of that dialect. */
export function countDialects(model: Model, source: string): Map<DialectName, number> {
  const counts = new Map<DialectName, number>()
  const add = (name: DialectName, count = 1): void => {
    if (count > 0) counts.set(name, (counts.get(name) ?? 0) + count)
  }

  const items = itemsIn(model)
  for (const {name, hint} of listHints()) {
    const found = items.filter((item) => {
      const {node, text} = item
      if (!hint.test(text) || node.data?.checklist?.before !== undefined) return false
      const flat = flatten(textNodeOf(item)?.children ?? [], source).text
      return findTokens(flat, flat, syntaxOf(name)).some(isTelling)
    })
    add(name, found.length)
  }

  add(
    'kiro',
    model.problems.filter(
      ({ruleId, place}) =>
        ruleId === 'malformed-box' && /^\\?\* /.test(source.slice(place?.end.offset, (place?.end.offset ?? 0) + 3))
    ).length
  )
  if (source.includes('|'))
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
  return counts
}

const syntaxes = new Map<DialectName, Syntax>()

function syntaxOf(name: DialectName): Syntax {
  const syntax = syntaxes.get(name) ?? settleSyntax({dialects: [name]})
  syntaxes.set(name, syntax)
  return syntax
}

/** Tags and block ids turn up in any Markdown, and `@scope/name` is more often a package than a team on GitHub. */
function isTelling({key, value, isPlaceholder}: Token): boolean {
  if (isPlaceholder) return false
  return key === 'assignee' ? !value.includes('/') : key !== 'tags' && key !== 'blockId'
}
