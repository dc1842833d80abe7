import {decodeValue} from 'checklist-format/internal/fields'
import type {Literal, Node} from 'mdast'
import {asideOf, setAside} from './aside.js'
import type {HostText} from './nodes.js'

export function setHostText(node: Node, host: HostText): void {
  setAside(node, {host})
}

export function hostTextOf(node: Node): HostText | undefined {
  return asideOf(node)?.host
}

/** The text that a host's node is read as, if none of its content is read. */
export function wholeText(node: Node): string | undefined {
  // Nearly all nodes are plain text, and a missing key is slower to look up than `data`.
  return node.type === 'text' && !node.data ? undefined : hostTextOf(node)?.whole
}

/** What such a host escapes, and what we escape for it. Other references in code are as the author wrote them. */
const escapes = /&(?:[lg]t|#12[35]|#x(?:26|3[CE]|7[BD]));/g

/** The value of a text or code node, as the author wrote it. */
export function writtenValue(node: Literal): string {
  return node.value.includes('&') && hostTextOf(node)?.escaped ? node.value.replace(escapes, decodeValue) : node.value
}

/** Whether a node is a comment: ours, or one that a host's parser has made. */
export function isComment({type}: Node): boolean {
  return type === 'checklistComment' || type === 'comment'
}
