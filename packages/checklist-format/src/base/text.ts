/** Stands for a field among the parts of a text. */
export const gap = 0
/** Stands for a hard break among the parts of a text. */
export const lineBreak = 1

export type TextPart = string | typeof gap | typeof lineBreak

/** Join the parts of a task to its plain text. */
export function joinText(parts: readonly TextPart[]): string {
  let lines = ''
  let line = ''
  // Held back, as the next field may take it along.
  let space = ''
  let afterField = false

  for (const part of parts) {
    if (part === gap) afterField = true
    else if (part === lineBreak) {
      lines += `${collapse(line)}\n`
      line = space = ''
    } else if (part) {
      if (afterField && !needsSpace(part)) space = ''
      afterField = false
      const words = part.trimEnd()
      if (words) line += space + words
      space = words ? part.slice(words.length) : space + part
    }
  }

  return lines ? (lines + collapse(line)).trim() : collapse(line)
}

/** A field takes the white space before it along, unless `following` would then touch the word before. */
function needsSpace(following: string): boolean {
  return following[0] !== ' ' && /^[\p{L}\p{N}]/u.test(following)
}

export function collapse(text: string): string {
  return (/ {2}|[\t\r\n]/.test(text) ? text.replace(/[ \t\r\n]+/g, ' ') : text).trim()
}

interface Inline {
  type: string
  value?: unknown
  children?: Inline[]
}

/** Copy inline nodes (mdast or hast) without their fields, by the same rule for white space as `joinText`. */
export function withoutFields<Node extends Inline>(nodes: readonly Node[], isField: (node: Node) => boolean): Node[] {
  let trailing: Array<{value: string}> = []
  let afterField = false
  let atStart = true

  function meet(following: string): void {
    if (afterField && !needsSpace(following)) trimTrailing()
    afterField = false
  }

  function trimTrailing(): void {
    for (let text = trailing.pop(); text; text = trailing.pop()) {
      text.value = text.value.trimEnd()
      if (text.value) break
    }
    trailing = []
  }

  function copy(children: readonly Node[]): Node[] {
    const result: Node[] = []
    for (const node of children) {
      if (isField(node)) afterField = true
      else if (node.type === 'text') {
        const text = {...node} as Node & {value: string}
        if (atStart) text.value = text.value.trimStart()
        if (!text.value) continue
        meet(text.value)
        trailing.push(text)
        result.push(text)
        atStart = false
      } else if (node.children?.length) {
        const inner = copy(node.children as Node[])
        if (inner.length > 0) result.push({...node, children: inner})
      } else {
        meet(typeof node.value === 'string' ? node.value : '')
        trailing = []
        result.push(node)
        atStart = false
      }
    }
    return result
  }

  const result = copy(nodes)
  trimTrailing()
  return result.filter((node) => node.type !== 'text' || node.value)
}
