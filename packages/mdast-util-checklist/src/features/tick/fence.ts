import type {TextProblem} from 'checklist-format'
import {createLocator, lineEnd, type Range, skipSpace} from 'checklist-format/internal/base'
import {encodeCharacter} from 'checklist-format/internal/fields'
import {scanTick, type TickFault, type TickPart, type TickTask} from 'checklist-format/internal/tick'
import type {Code, List, ListItem, Nodes, PhrasingContent} from 'mdast'
import type {Position} from 'unist'
import type {Context} from '../../lift/context.js'
import {attachLink, createField, createFlaggedText} from '../../lift/field-node.js'
import {setHostText, writtenValue} from '../../tree/host-text.js'
import type {ChecklistTitle} from '../../tree/nodes.js'
import {noteEscapes} from '../hosts/nodes.js'

/** Gives the place in the file of a range of the Tick text. */
type Place = (range: Range) => Position | undefined

interface TickNodes {
  nodes: Array<ChecklistTitle | List>
  problems: TextProblem[]
}

/** Read a `tick` fence. Each node keeps its lines, so that the fence can be written back as it was. */
export function fenceToNodes(code: Code, context: Context): TickNodes {
  noteEscapes(code, context.source)
  const value = writtenValue(code)
  const result = tickToNodes(value, createPlace({...code, value}, context), code, context.boxes)
  if (value !== code.value) result.nodes.forEach(escapeAgain)
  return result
}

/** A host that escapes code does not escape text when it renders, so text that comes from a fence must stay escaped. */
function escapeAgain(node: Nodes): void {
  if ('children' in node) node.children?.forEach(escapeAgain)
  if (node.type !== 'text') return
  node.value = node.value.replace(/[&<>{}]/g, encodeCharacter)
  setHostText(node, {escaped: true})
}

/** Read Tick text as titles and lists. A problem with no known place gets the position of `code`. */
export function tickToNodes(
  text: string,
  place: Place,
  code: Pick<Code, 'meta' | 'position'>,
  boxes?: Context['boxes']
): TickNodes {
  const {entries, faults} = scanTick(text)
  const toProblem = ({start, end, ...fault}: TickFault): TextProblem => {
    const exact = place({start, end})
    return exact ? {...fault, place: exact} : {ruleId: fault.ruleId, reason: fault.reason, place: code.position}
  }
  const nodes: TickNodes['nodes'] = []
  let done = 0

  for (const [index, entry] of entries.entries()) {
    const position = place(entry)
    const spelling = {before: text.slice(done, entry.start), source: text.slice(entry.start, entry.end)}
    done = entry.end
    const fence = {first: index === 0, meta: code.meta, after: index === entries.length - 1 ? text.slice(done) : ''}

    if (entry.type === 'title') {
      nodes.push({
        type: 'checklistTitle',
        children: [{type: 'text', value: entry.title}],
        data: {checklist: {...spelling, fence}},
        position
      })
      continue
    }

    const item = toItem(entry, text, place, toProblem)
    item.data = {checklist: spelling}
    item.position = position
    const start = skipSpace(text, entry.start + 1)
    const free = entry.optional && text[start] === '?' ? skipSpace(text, start + 1) : start
    const box = boxes && place(entry.box ?? {start: free, end: free})
    if (box) boxes.set(item, {start: box.start.offset as number, end: box.end.offset as number})

    const list = nodes.at(-1)
    if (list?.type === 'list') {
      list.children.push(item)
      if (list.position && position) list.position = {start: list.position.start, end: position.end}
      if (list.data?.checklist?.fence) list.data.checklist.fence.after = fence.after
    } else {
      nodes.push({
        type: 'list',
        ordered: false,
        start: null,
        spread: false,
        children: [item],
        data: {checklist: {fence}},
        position
      })
    }
  }

  return {nodes, problems: faults.map(toProblem)}
}

function toItem(task: TickTask, text: string, place: Place, toProblem: (fault: TickFault) => TextProblem): ListItem {
  const toNode = (part: TickPart): PhrasingContent => {
    const position = place(part)
    const source = text.slice(part.start, part.end)
    if (part.type === 'break') return {type: 'break', position}
    if (part.type === 'text')
      return part.fault
        ? createFlaggedText(part.value, source, toProblem(part.fault), position)
        : {type: 'text', value: part.value, position}
    const {link} = part.field
    if (!link) return createField(part.field, source, position)
    return attachLink(createField(part.field, undefined, position), {
      type: 'link',
      url: link.url,
      title: link.title ?? null,
      children: [],
      position
    })
  }

  const status = task.box?.status
  return {
    type: 'listItem',
    spread: false,
    checked: task.box?.state === 'done',
    ...(task.optional && {optional: true}),
    ...(status && {status}),
    children: [
      {
        type: 'paragraph',
        children: task.parts.map(toNode),
        position: place({start: task.parts[0]?.start ?? task.start, end: task.end})
      }
    ]
  }
}

/** A fence may be indented or quoted, so offsets in it are mapped to the file by counting from the end of each line. */
function createPlace(code: Code, {source, locator}: Context): Place {
  const opening = code.position?.start.offset
  if (!source || opening === undefined) return () => undefined
  const shifts: number[] = []
  const nextLine = (text: string, end: number): number => end + (text.startsWith('\r\n', end) ? 2 : 1)
  let outer = lineEnd(source, opening)

  for (let start = 0; start <= code.value.length; ) {
    const end = lineEnd(code.value, start)
    outer = lineEnd(source, nextLine(source, outer))
    // The parser writes NUL as U+FFFD and may expand a tab, so only the last characters are compared.
    if (end > start && code.value[end - 1] !== source[outer - 1] && !/[\s\uFFFD]/.test(code.value.charAt(end - 1)))
      return () => undefined
    shifts.push(outer - end)
    start = nextLine(code.value, end)
  }

  const inner = createLocator(code.value)
  const shift = (offset: number): number => offset + (shifts[inner.point(offset).line - 1] ?? 0)
  return ({start, end}) => locator.position(shift(start), shift(end))
}
