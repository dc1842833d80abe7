import type {Nodes, Root, RootContent} from 'mdast'
import remarkMessageControl from 'remark-message-control'
import type {VFile} from 'vfile'

/**
 * Drop the messages that `<!--lint disable-->` and the like silence.
 * The library gets only the comments and what follows each: on a whole tree, it also drops messages in text that has no position.
 */
export function obeyComments(tree: Root, file: VFile): void {
  if (file.messages.length === 0) return
  const pairs: Array<[comment: RootContent, next: RootContent | undefined]> = []

  for (const stack: Nodes[] = [tree]; stack.length > 0; ) {
    const node = stack.pop() as Nodes
    const children: RootContent[] = ('children' in node && node.children) || []
    for (const [index, child] of children.entries()) {
      if ('children' in child) stack.push(child)
      else if (
        child.position &&
        /^(?:html|mdx\w+Expression)$/.test(child.type) &&
        'value' in child &&
        child.value.includes('lint')
      )
        pairs.push([child, children[index + 1]])
    }
  }

  const children = pairs
    .sort(([left], [right]) => (left.position?.start.offset ?? 0) - (right.position?.start.offset ?? 0))
    .map(([comment, next]) => ({
      type: 'root',
      position: comment.position,
      children: next?.position ? [comment, {type: 'thematicBreak', position: next.position}] : [comment]
    }))
  if (children.length === 0) return
  const start = {line: 1, column: 1, offset: 0}
  remarkMessageControl({name: 'lint', source: 'remark-lint'})(
    {type: 'root', position: {start, end: start}, children} as unknown as Root,
    file
  )
}
