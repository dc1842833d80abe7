import type {TextProblem} from 'checklist-format'
import type {Nodes, Root, RootContent} from 'mdast'

/** A comment that turns rules on or off from its offset on. If it names no rule, it applies to all. */
export interface Switch {
  offset: number
  on: boolean
  names: string[]
  /** The end of the next node for `ignore`, and `Infinity` for `enable` and `disable`. */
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
      const found = readSwitch(child, children[index + 1])
      if (found) switches.push(found)
    }
  }

  return switches.sort((left, right) => left.offset - right.offset)
}

function readSwitch(node: RootContent, next: RootContent | undefined): Switch | undefined {
  const match = /^(?:html|mdx\w+Expression)$/.test(node.type) && 'value' in node && comment.exec(node.value)
  const offset = node.position?.start.offset
  if (!match || offset === undefined) return
  const end = match[1] === 'ignore' ? (next?.position?.end.offset ?? offset) : Infinity
  return {offset, on: match[1] === 'enable', names: match[2]?.match(/\S+/g) ?? [], end}
}

/** The problems that no comment silences. Both lists must be in the order of the file. */
export function obeySwitches<Problem extends TextProblem>(problems: Problem[], switches: readonly Switch[]): Problem[] {
  // In both maps, the empty name stands for all rules.
  const states = new Map<string, boolean>()
  const ignoredUntil = new Map<string, number>()
  let next = 0

  function apply({on, names, end}: Switch): void {
    if (names.length === 0 && end === Infinity) states.clear()
    for (const name of names.length > 0 ? names : ['']) {
      if (end === Infinity) states.set(name, on)
      else ignoredUntil.set(name, Math.max(end, ignoredUntil.get(name) ?? 0))
    }
  }

  return problems.filter(({ruleId, place}) => {
    const offset = place?.start.offset ?? 0
    while ((switches[next]?.offset ?? Infinity) <= offset) apply(switches[next++] as Switch)
    const name = `checklist-${ruleId}`
    const isOn = states.get(name) ?? states.get('') ?? true
    return isOn && [name, ''].every((key) => offset >= (ignoredUntil.get(key) ?? 0))
  })
}
