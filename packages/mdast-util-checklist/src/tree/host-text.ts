import {decodeValue} from 'checklist-format/internal/fields'
import type {Literal, Node} from 'mdast'

/**
 * What the author wrote where a host's parser has made a node that GFM would not make, such as a wiki link or a tag.
 * The node stays in the tree for the host to render, and we read this text in its place.
 */
interface HostText {
  /** The node is read as this text, whatever it holds. */
  whole?: string
  /** The children of the node are read, between these marks. */
  marks?: [before: string, after: string]
  /** The host has already escaped the node's value for HTML, so we decode it. */
  escaped?: true
}

// The key is hidden so that a document with no task looks unchanged to anything that compares or serializes it.
const key = Symbol.for('mdast-util-checklist.host-text')

export function setHostText(node: Node, value: HostText): void {
  Object.defineProperty(node, key, {value, configurable: true})
}

export function hostTextOf(node: Node): HostText | undefined {
  return (node as {[key]?: HostText})[key]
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

/** Give a copy of a node the host text of the original, which spreading leaves out. */
export function copyHostText<Copy extends Node>(node: Node, copy: Copy): Copy {
  const text = hostTextOf(node)
  if (text) setHostText(copy, text)
  return copy
}

/** Whether a node is a comment: ours, or one that a host's parser has made. */
export function isComment({type}: Node): boolean {
  return type === 'checklistComment' || type === 'comment'
}
