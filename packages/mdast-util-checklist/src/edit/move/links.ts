import {createNamer, quote} from 'checklist-format/internal/base'
import type {Definition, FootnoteDefinition, Nodes} from 'mdast'
import {applyChanges, type Change, type Document, rangeOf} from '../source/document.js'
import {lastOffset, prefixOf, startOf} from '../source/layout.js'
import {isRelativeUrl, rebaseUrl, relativePath, resolvePath} from '../source/paths.js'

// What links, images and footnotes need in order to mean the same in another file.

type Defined = Definition | FootnoteDefinition

/** A file, with its link definitions and footnotes by `keyOf`. */
export interface LinkedFile {
  path: string
  document: Document
  definitions: Map<string, Defined>
}

export function toLinkedFile(path: string, document: Document): LinkedFile {
  const definitions = new Map<string, Defined>()
  walk(document.model.tree, (node) => {
    if ((node.type === 'definition' || node.type === 'footnoteDefinition') && !definitions.has(keyOf(node) as string))
      definitions.set(keyOf(node) as string, node)
  })
  return {path, document, definitions}
}

/** Visit a node and all in it. The visitor returns `false` to skip what is in a node. */
export function walk(node: Nodes, visitor: (node: Nodes) => unknown): void {
  if (visitor(node) !== false && 'children' in node) for (const child of node.children ?? []) walk(child, visitor)
}

/** The label of a definition or of a reference to it. That of a footnote starts with `^`. */
export function keyOf(node: Nodes): string | undefined {
  return 'identifier' in node
    ? `${node.type.startsWith('footnote') ? '^' : ''}${node.identifier.toLowerCase()}`
    : undefined
}

export function isDefinition(node: Nodes): node is Defined {
  return node.type === 'definition' || node.type === 'footnoteDefinition'
}

const bracketed = /(?<!\\)\[([^[\]\r\n]{1,999})\]/g
const labelOf = ([, label = '']: RegExpMatchArray): string => label.trim().replace(/\s+/g, ' ').toLowerCase()

/** Rewrites the links of blocks that go to one file, and collects the definitions that this file needs for them. */
export class LinkCarrier {
  /** The source of each definition to add to the target. */
  readonly needed: string[] = []
  readonly #target: LinkedFile
  readonly #name: (key: string) => string
  /** The label that each definition has in the target. */
  readonly #labels = new Map<Defined, string>()
  /** The same labels by what the definition says, so that one which many files have is added once. */
  readonly #shared = new Map<string, string>()
  /** The labels that the target may define afterwards. */
  readonly #defined: ReadonlySet<string>
  readonly #describe: (file: LinkedFile, block: Nodes) => string

  /**
   * @param carried The definitions that the blocks use.
   * @param describe Gives the same text for two blocks that mean the same.
   */
  constructor(target: LinkedFile, carried: readonly Defined[], describe: (file: LinkedFile, block: Nodes) => string) {
    this.#target = target
    this.#describe = describe
    this.#defined = new Set([...target.definitions.keys(), ...carried.map((each) => keyOf(each) as string)])
    for (const [key, each] of target.definitions) this.#shared.set(`${key}]${describe(target, each)}`, key)
    // A label must also not turn text of the target, such as `[1]`, into a link.
    const taken = [...target.document.text.matchAll(bracketed)].map(labelOf)
    this.#name = createNamer([...target.definitions.keys(), ...taken])
  }

  /** The changes to a block of `file`. `travels` says whether a definition is inside one of the blocks that move. */
  rewrite(file: LinkedFile, block: Nodes, travels: (definition: Defined) => boolean): Change[] {
    const changes: Change[] = []
    if (file.path === this.#target.path) return changes
    walk(block, (node) => {
      changes.push(...rebase(file, node, this.#target.path), ...this.#escape(file, node))
      const key = keyOf(node)
      const definition = key === undefined ? undefined : file.definitions.get(key)
      const label = definition && this.#labelFor(file, definition, travels)
      if (label !== undefined && label !== key) changes.push(relabel(file.document.text, node, label))
    })
    return changes
  }

  /** Text in brackets that is no link in its own file must not become one. */
  #escape({document}: LinkedFile, node: Nodes): Change[] {
    if (node.type !== 'text' || !node.position) return []
    const {start, end} = rangeOf(node)
    return [...document.text.slice(start, end).matchAll(bracketed)]
      .filter((match) => this.#defined.has(labelOf(match)))
      .map(({index}) => ({start: start + index, end: start + index, value: '\\'}))
  }

  #labelFor(file: LinkedFile, definition: Defined, travels: (definition: Defined) => boolean): string {
    const known = this.#labels.get(definition)
    if (known !== undefined) return known
    const key = keyOf(definition) as string
    const meaning = `${key}]${this.#describe(file, definition)}`
    const isThere = this.#shared.has(meaning) && !travels(definition)
    const label = isThere ? (this.#shared.get(meaning) as string) : this.#name(key)
    this.#labels.set(definition, label)
    this.#shared.set(meaning, label)
    if (!isThere && !travels(definition))
      this.needed.push(definitionSource(file.document.text, definition, this.rewrite(file, definition, travels)))
    return label
  }
}

/** The source of a definition without the indentation of what it is in. */
export function definitionSource(text: string, definition: Defined, changes: readonly Change[] = []): string {
  const start = startOf(text, definition)
  const prefix = prefixOf(text, definition)
  return applyChanges(text.slice(start, lastOffset(text, definition)), changes, start)
    .split(/\r\n?|\n/)
    .map((line, index) => (index > 0 && line.startsWith(prefix) ? line.slice(prefix.length) : line))
    .join('\n')
}

/** The definitions that some blocks use, also through footnotes. What is in `skipped` is not looked at. */
export function usedDefinitions(
  file: LinkedFile,
  blocks: readonly Nodes[],
  skipped?: ReadonlySet<Nodes>
): Set<Defined> {
  const used = new Set<Defined>()
  const collect = (block: Nodes): void =>
    walk(block, (node) => {
      if (node !== block && (isDefinition(node) || skipped?.has(node))) return false
      const definition = isDefinition(node) ? undefined : file.definitions.get(keyOf(node) ?? '')
      return definition ? used.add(definition) : true
    })
  for (const block of blocks) collect(block)
  for (const definition of used) collect(definition)
  return used
}

const destination =
  /(?<=\]\(\s*<)[^<>\r\n]*(?=>(?:\s+["'(][\s\S]*)?\s*\)$)|(?<=\]\(\s*)(?:(?!\]\()[^\s<])+?(?=(?:\s+["'(](?:(?!\]\()[\s\S])*)?\s*\)$)/
const definedDestination = /(?<=^\s*\[(?:[^\]\\]|\\.)*\]:\s*)(?:[^\s<]\S*)|(?<=^\s*\[(?:[^\]\\]|\\.)*\]:\s*<)[^<>\r\n]*/
const attribute =
  /(?<=\s(?<name>href|src|srcset|poster|data|cite|action|background)\s*=\s*)(?:"(?<double>[^"]*)"|'(?<single>[^']*)'|[^\s"'<>={]+)/gi

/** The changes that make the relative URLs of one node work from another file. */
function rebase({path, document}: LinkedFile, node: Nodes, to: string): Change[] {
  if (!node.position) return []
  const {start, end} = rangeOf(node)
  const source = document.text.slice(start, end)
  const toChange = (match: RegExpMatchArray, value = rebaseUrl(match[0], path, to)): Change => {
    const from = start + Number(match.index)
    return {start: from, end: from + match[0].length, value}
  }

  if (node.type === 'html' || node.type.startsWith('mdxJsx'))
    return [...source.slice(0, openingEnd(node, start)).matchAll(attribute)].map((match) => {
      const {name = '', double, single} = match.groups ?? {}
      const value = double ?? single ?? match[0]
      // `srcset` is a list of URLs, each with an optional size.
      const url = /^srcset$/i.test(name) ? /(?<=^\s*|,\s+|\s[\d.]+[xw]\s*,)[^\s,]\S*?(?=,*(?:\s|$))/g : /\S(?:.*\S)?/s
      const rebased = value.replace(url, (each) => rebaseUrl(each, path, to))
      // micromark ends a value without quotes at a slash.
      const mark = value === match[0] ? (rebased === value ? '' : '"') : match[0].charAt(0)
      return toChange(match, mark + rebased + mark)
    })
  if (node.type === 'text' && document.settings.syntax.literal)
    return [...source.matchAll(/(?<=\[\[)(?:\.\.?\/[^[\]|#]*|(?=#))/g)].map((match) =>
      toChange(match, rebaseWikiLink(match[0], path, to))
    )
  if (!('url' in node) || !isRelativeUrl(node.url)) return []
  const match = (node.type === 'definition' ? definedDestination : destination).exec(source)
  return match ? [toChange(match)] : []
}

/** Where the opening tag of a JSX element ends, counted from its start. */
function openingEnd(node: Nodes, start: number): number | undefined {
  const first = 'children' in node ? node.children?.[0] : undefined
  return first?.position && rangeOf(first).start - start
}

/** `[[page]]` is found from anywhere in a vault, but `[[#heading]]` and `[[./page]]` depend on the file that they are in. */
function rebaseWikiLink(page: string, from: string, to: string): string {
  const link = relativePath(to, page ? resolvePath(from, page) : from.replace(/\.md$/i, ''))
  return page && !link.startsWith('../') ? `./${link}` : link
}

function relabel(text: string, node: Nodes, label: string): Change {
  const {start, end} = rangeOf(node)
  if (isDefinition(node)) return {start: text.indexOf('[', start) + 1, end: text.indexOf(']:', start), value: label}
  if (node.type === 'footnoteReference') return {start, end, value: `[${label}]`}
  const isShortcut = 'referenceType' in node && node.referenceType === 'shortcut'
  return {start: isShortcut ? end : text.lastIndexOf('[', end - 1), end, value: `[${label}]`}
}

/** @throws If a block uses an MDX component that its file imports or defines, and the target does not. */
export function expectComponents(file: LinkedFile, blocks: readonly Nodes[], target: LinkedFile): void {
  const namesOf = ({document}: LinkedFile): Set<string> =>
    new Set(
      document.model.tree.children.flatMap((node) =>
        (node.type as string) === 'mdxjsEsm' && 'value' in node ? (node.value.match(/[\w$]+/g) ?? []) : []
      )
    )
  const [own, known] = [namesOf(file), namesOf(target)]
  for (const block of own.size > 0 ? blocks : [])
    walk(block, (node) => {
      const {name, value} = node as {name?: string; value?: string}
      const missing = (node.type.startsWith('mdx') ? (name ?? value) : '')
        ?.match(/[\w$]+/g)
        ?.find((word) => own.has(word) && !known.has(word))
      if (missing)
        throw new Error(`Cannot move a task that uses ${quote(missing)}: the target does not import or define that`)
    })
}
