import type {TextProblem} from 'checklist-format'
import type {Nodes, Root, RootContent} from 'mdast'

/** From an offset on, some rules are on or off. No names means all. */
export interface Switch {
  offset: number
  on: boolean
  names: string[]
  /** For `ignore`: where it stops. */
  end: number
}

const comment = /^\s*(?:<!--|\/\*)\s*lint\s+(enable|disable|ignore)((?:\s+[\w-]+?)*)\s*(?:-->|\*\/)\s*$/

/**
 * Read `<!--lint disable-->`, `enable` and `ignore`. `remark-message-control` is not used, as it takes a bare `disable`
 * for the whole file, throws on `<!-- lint the docs -->`, and drops the messages in text that has no position.
 */
export function findSwitches(tree: Root, source: string): Switch[] {
  const switches: Switch[] = []
  if (!/lint\s+(?:enable|disable|ignore)/.test(source)) return switches

  for (const stack: Nodes[] = [tree]; stack.length > 0; ) {
    const node = stack.pop() as Nodes
    const children: RootContent[] = ('children' in node && node.children) || []
    for (const [index, child] of children.entries()) {
      if ('children' in child) stack.push(child)
      const match = /^(?:html|mdx\w+Expression)$/.test(child.type) && 'value' in child && comment.exec(child.value)
      const offset = child.position?.start.offset
      if (!match || offset === undefined) continue
      const end = match[1] === 'ignore' ? (children[index + 1]?.position?.end.offset ?? offset) : Infinity
      switches.push({offset, on: match[1] === 'enable', names: match[2]?.match(/\S+/g) ?? [], end})
    }
  }

  return switches.sort((left, right) => left.offset - right.offset)
}

/** The problems that no comment silences. Both lists are in order. */
export function obeySwitches<Problem extends TextProblem>(problems: Problem[], switches: readonly Switch[]): Problem[] {
  const states = new Map<string, boolean>()
  const ignoredUntil = new Map<string, number>()
  let next = 0

  return problems.filter(({ruleId, place}) => {
    const offset = place?.start.offset ?? 0
    for (; next < switches.length && (switches[next] as Switch).offset <= offset; next++) {
      const {on, names, end} = switches[next] as Switch
      if (names.length === 0 && end === Infinity) states.clear()
      for (const name of names.length > 0 ? names : ['']) {
        if (end === Infinity) states.set(name, on)
        else ignoredUntil.set(name, Math.max(end, ignoredUntil.get(name) ?? 0))
      }
    }
    const name = `checklist-${ruleId}`
    return (
      (states.get(name) ?? states.get('') ?? true) && [name, ''].every((key) => offset >= (ignoredUntil.get(key) ?? 0))
    )
  })
}
