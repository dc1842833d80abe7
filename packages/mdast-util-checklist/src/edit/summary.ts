import type {TextProblem} from 'checklist-format'
import {collapse, lineEnd, lineStart} from 'checklist-format/internal/base'
import type {List, ListItem, Nodes, Paragraph, PhrasingContent, RootContent} from 'mdast'
import {defaultHandlers, type Handle, type Options} from 'mdast-util-to-markdown'
import type {Model} from '../read/model.js'
import {buildSummary, toItems, toList} from '../summary/build.js'
import {plainOf, slice, toLine} from '../summary/inline.js'
import {measureSummary} from '../summary/measure.js'
import type {SummaryOptions} from '../summary/options.js'
import {childrenAfter, planSummary, type Step} from '../summary/plan.js'
import type {Container} from '../tree/blocks.js'
import {createSerializer} from '../write/serialize.js'
import {applyChanges, type Change, contentEnd, continuation, type Document, lineEndingAt, rangeOf} from './document.js'
import {startOf} from './layout.js'

/** The summary alone. Given the `source`, entries keep the emphasis markers of their headings. */
export function summaryMarkdown(model: Model, options: SummaryOptions, source?: string): string {
  const {total, roots} = buildSummary(measureSummary(model, options), options, source)
  return serialize([total, ...toList(toItems(roots, options), options)])
}

/**
 * The source with a fresh summary; `undefined` where it has no heading for one.
 * What cannot be made fresh is added to `problems`.
 */
export function editSummary(
  {model, text, mark}: Document,
  options: SummaryOptions,
  problems: TextProblem[] = []
): string | undefined {
  const measurement = measureSummary(model, options)
  if (!measurement.target) return

  const fresh = buildSummary(measurement, options, text)
  const {steps, spans} = planSummary(model, measurement.target, fresh, options, problems)
  const words = spans
    .filter(({paragraph, from, to, content}) => meaningOf(slice(paragraph.children, from, to)) !== meaningOf(content))
    .map(({paragraph, from, to, content}) => ({
      start: offsetIn(text, paragraph, from),
      end: offsetIn(text, paragraph, to),
      value: serialize([{type: 'paragraph', children: content}])
    }))
  // Where two changes start at one place, the insertion comes first, and of two insertions the inner one.
  const depthOf = (node: Container): number => (node.position?.start.offset ?? 0) * 2 + Number(node.type === 'listItem')
  const blocks = [...steps]
    .sort(([left], [right]) => depthOf(right) - depthOf(left))
    .flatMap(([parent, changes]) => editChildren(text, parent, changes))
  return (
    mark +
    applyChanges(
      text,
      [...words, ...blocks].sort((left, right) => left.end - right.end)
    )
  )
}

/** Carry out the steps in one container. */
function editChildren(text: string, parent: Container, steps: Map<RootContent, Step>): Change[] {
  const changes: Change[] = []
  const old: RootContent[] = parent.children
  const list = parent.type === 'list' ? parent : undefined
  const result = childrenAfter(parent, steps)
  const indexes = new Map(result.map((node, index) => [node, index]))
  const olds = new Map([...steps].map(([node, step]) => [step.node, node]))
  const moved = [...steps.values()].some(({before, node, after}) => !node || before.length + after.length > 0)

  const first = startOf(text, [...steps.keys()][0] as RootContent)
  const ending = lineEndingAt(text, first)
  const prefix = parent.type === 'root' ? '' : indentAt(text, first)
  const blank = ending + prefix.trimEnd()
  const tight = (list || parent.type === 'listItem') && !(parent as List | ListItem).spread
  const gap = (tight ? '' : blank) + ending
  const markers = new Map<RootContent | undefined, string | undefined>()
  const markerOf = (node: RootContent | undefined): string | undefined =>
    markers.get(node) ?? markerAt(text, olds.get(node) ?? node)

  function write(node: RootContent, indent: string): string {
    const index = indexes.get(node) ?? 0
    const beside = list ? [] : [markerOf(result[index - 1]), markerOf(result[index + 1])]
    // The old bullet stays, unless a list beside ours would then run on from it.
    const pick = <Marker extends string>(all: Marker[]): Marker | undefined =>
      [...all.filter((marker) => marker === markerOf(list ?? node)), ...all].find((marker) => !beside.includes(marker))
    const settings = {bullet: pick(['*', '-', '+']), bulletOrdered: pick(['.', ')'])}
    if (node.type === 'list') markers.set(node, node.ordered ? settings.bulletOrdered : settings.bullet)
    const block = list ? {...list, start: (list.start ?? 1) + index, children: [node as ListItem]} : node
    return serialize([block], settings).replace(/\n(?=(\n?))/g, (_, empty) => (empty ? blank : ending + indent))
  }

  /** What keeps a node that ends at `end` apart from the old child that follows it. */
  function apart(node: RootContent, end: number, next: RootContent | undefined): string {
    if (!next?.position) return ''
    const line = lineStart(text, startOf(text, next))
    const indented = /^(?: {2}|\t)/.test(text.slice(line + prefix.length, line + prefix.length + 2))
    // After a list, an indented block or a list with its marker would become part of it.
    const joins = markerOf(node) && (indented || markerOf(node) === markerOf(next))
    const touches = !tight && line <= end + ending.length
    return (joins ? `${gap}${prefix}<!---->` : '') + (touches ? blank : '')
  }

  // What goes and comes between two children that stay, or are replaced, is one change.
  let previous: RootContent | undefined
  let removed: RootContent[] = []
  let added: RootContent[] = []

  function flush(next: RootContent | undefined): void {
    const last = removed.at(-1)
    if (!last && added.length === 0) return
    // The items of one list need not all be indented alike.
    const indent = list ? indentAt(text, startOf(text, previous ?? next ?? (last as RootContent))) : prefix
    const values = added.map((node) => write(node, indent))

    if (previous) {
      const start = endOf(text, previous)
      const end = last ? endOf(text, last) : start
      const tail = apart(added.at(-1) ?? steps.get(previous)?.node ?? previous, end, next)
      changes.push({start, end, value: values.map((value) => gap + indent + value).join('') + tail})
    } else {
      let start = startOf(text, old[0] as RootContent)
      let end = last ? endOf(text, last) : start
      // Up to the next child, or to the line that opens its `tick` fence.
      if (next) end += text.slice(end, startOf(text, next)).search(/[`~]|$/)
      const opening = text.slice(lineStart(text, start), start)
      const alone = opening === continuation(opening)
      if (alone) start -= opening.length
      changes.push({start, end, value: (alone ? indent : '') + [...values, ...(next ? [''] : [])].join(gap + indent)})
    }
    removed = []
    added = []
  }

  for (const [position, child] of old.entries()) {
    const step = steps.get(child)
    const node = step ? step.node : child
    if (step) added = added.concat(step.before)
    if (node) {
      flush(child)
      previous = child
      const index = indexes.get(node) ?? 0
      if (node !== child && !isSame(text, child, node)) {
        const [start, end] = [startOf(text, child), endOf(text, child)]
        const value = write(node, indentAt(text, start))
        const next = node.type === 'list' && old[position + 1] === result[index + 1] ? old[position + 1] : undefined
        changes.push({start, end, value: value + apart(node, end, next)})
      } else if (list?.ordered && moved && (step || index === 0)) {
        // A longer number would need the lines under it indented further.
        const start = startOf(text, child)
        const digits = /^\d*/.exec(text.slice(start, start + 9))?.[0].length ?? 0
        const value = String((list.start ?? 1) + index)
        if (value.length <= digits) changes.push({start, end: start + digits, value})
      }
    } else removed.push(child)
    if (step) added = added.concat(step.after)
  }
  flush(undefined)
  return changes
}

/** Another formatter's spelling of the same summary is not stale. */
function isSame(text: string, old: RootContent, fresh: RootContent): boolean {
  if (meaningOf([old]) !== meaningOf([fresh])) return false
  if (fresh.type !== 'list' || fresh.children.length < 2) return true
  return fresh.spread === /(?:\n|\r(?!\n))[ \t>]*[\r\n]/.test(text.slice(startOf(text, old), endOf(text, old)))
}

function meaningOf(nodes: readonly Nodes[]): string {
  const parts = nodes.map((node) => {
    const {type, url, ordered, value, alt, children} = node as Nodes & Record<string, never>
    return (
      plainOf(node as PhrasingContent) ??
      `<${type} ${url ?? ''}${ordered || ''}${value ?? alt ?? ''}${meaningOf(children ?? [])}>`
    )
  })
  return collapse(parts.join(''))
}

/** Where an offset of `toLine` is in the source, in which text has escapes, character references and indents. */
function offsetIn(text: string, paragraph: Paragraph, offset: number): number {
  const token = /\\[!-/:-@[-`{-~]|(&#?\w+;)|[ \t]*(\r\n?|\n)[ \t>]*|[\s\S]/y
  let at = rangeOf(paragraph).start
  let left = offset

  for (const node of paragraph.children) {
    if (left <= 0) break
    const value = toLine([node])
    if (node.position && value.length <= left && node.type !== 'text') at = rangeOf(node).end
    else {
      at = node.position?.start.offset ?? at
      for (let index = 0; index < Math.min(left, value.length); ) {
        token.lastIndex = at
        const [source = '', reference, ending] = token.exec(text) ?? []
        at += source.length
        if (ending) index += /^[ \t]*(?:\r\n?|\n)?/.exec(value.slice(index))?.[0].length || 1
        else if (reference && value.startsWith(source, index)) index += source.length
        else index += reference && (value.codePointAt(index) ?? 0) > 0xffff ? 2 : 1
      }
    }
    left -= value.length
  }
  return at
}

function serialize(nodes: readonly RootContent[], options?: Options): string {
  const handlers = {emphasis: withMarker('emphasis'), strong: withMarker('strong')}
  return createSerializer('', {...options, handlers})(nodes)
}

function withMarker(type: 'emphasis' | 'strong'): Handle {
  const handle: Handle = (node, parent, state, info) => {
    state.options[type] = node.marker === '_' ? '_' : '*'
    return defaultHandlers[type](node, parent, state, info)
  }
  return Object.assign(handle, {peek: () => '*'})
}

function markerAt(text: string, node: RootContent | undefined): string | undefined {
  if (!node?.position || !/^(?:checklist|list)$/.test(node.type)) return
  const start = startOf(text, node)
  return /^\d*([-*+.)])/.exec(text.slice(start, start + 16))?.[1]
}

function indentAt(text: string, offset: number): string {
  return continuation(text.slice(lineStart(text, offset), offset))
}

/** The end of a node's last line. A list itself may reach into the lines after it. */
function endOf(text: string, node: RootContent): number {
  // The line that closes a `tick` fence is in no node.
  if (node.type === 'checklist' && node.children[0]?.data?.checklist?.fence) {
    const end = lineEnd(text, contentEnd(text, node))
    return lineEnd(text, end + Math.max(text.slice(end).search(/```|~~~/), 0))
  }
  const last = node.type === 'list' || node.type === 'listItem' ? node.children.at(-1) : undefined
  return last?.position ? endOf(text, last) : lineEnd(text, contentEnd(text, node))
}
