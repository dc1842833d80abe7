/** Some words, or the place of a field or of a hard line break. */
export type TextPart = string | {gap: 'field' | 'break'}

/** Join the parts of a task into its plain text. */
export function joinText(parts: readonly TextPart[]): string {
  let lines = ''
  let line = ''
  // White space is not added yet, because a field that follows may remove it.
  let space = ''
  let afterField = false

  for (const part of parts) {
    if (typeof part === 'string') {
      if (!part) continue
      if (afterField && !needsSpace(part)) space = ''
      afterField = false
      const words = part.trimEnd()
      if (words) line += space + words
      space = words ? part.slice(words.length) : space + part
    } else if (part.gap === 'field') afterField = true
    else {
      lines += `${collapse(line)}\n`
      line = space = ''
    }
  }

  return lines ? (lines + collapse(line)).trim() : collapse(line)
}

/** The white space before a field is removed with it, unless that would join two words. */
function needsSpace(following: string): boolean {
  return following[0] !== ' ' && /^[\p{L}\p{N}]/u.test(following)
}

export function collapse(text: string): string {
  // Most white space is a single space, which is slow to replace with itself.
  return text.replace(/ [ \t\r\n]+|[\t\r\n][ \t\r\n]*/g, ' ').trim()
}

interface Inline {
  type: string
  value?: unknown
  children?: Inline[]
}

/** Copy inline nodes (mdast or hast) without their fields, by the same rule for white space as `joinText`. */
export function withoutFields<Node extends Inline>(nodes: readonly Node[], isField: (node: Node) => boolean): Node[] {
  // The last text nodes, whose closing white space a field may still remove.
  let trailing: Array<{value: string}> = []
  let afterField = false
  let atStart = true

  function startContent(following: string): void {
    atStart = false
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
      const kept = copyNode(node)
      if (kept) result.push(kept)
    }
    return result
  }

  function copyNode(node: Node): Node | undefined {
    if (isField(node)) {
      afterField = true
      return
    }
    if (node.type === 'text') return copyText({...node} as Node & {value: string})
    if (node.children?.length) {
      const children = copy(node.children as Node[])
      return children.length > 0 ? {...node, children} : undefined
    }
    startContent(typeof node.value === 'string' ? node.value : '')
    trailing = []
    return node
  }

  function copyText(text: Node & {value: string}): Node | undefined {
    if (atStart) text.value = text.value.trimStart()
    if (!text.value) return
    startContent(text.value)
    trailing.push(text)
    return text
  }

  const result = copy(nodes)
  trimTrailing()
  return result.filter((node) => node.type !== 'text' || node.value)
}
