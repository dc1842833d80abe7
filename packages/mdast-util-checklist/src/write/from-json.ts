import type {ChecklistItem, Checklist as ChecklistJson, WriteOptions} from 'checklist-format'
import {
  collapse,
  createNamer,
  defaultTitle,
  maximumDepth,
  quote,
  titleToId,
  untitled
} from 'checklist-format/internal/base'
import {prepareWriting, type Report} from 'checklist-format/internal/json'
import type {BlockContent, List, ListItem, Paragraph, PhrasingContent, Root, RootContent} from 'mdast'
import {u} from 'unist-builder'
import {addHtmlHints} from '../html/hints.js'
import {createField} from '../lift/field-node.js'
import {looksLikeTotal} from '../read/summary-shape.js'
import type {ChecklistField} from '../tree/nodes.js'
import {toFields, writable} from './json-fields.js'

/**
 * Build a lifted tree from Checklist JSON: a level-2 heading and a GFM task list for each checklist.
 * What would not be read back the same is reported to `onProblem`.
 *
 * @throws If a checklist is not valid.
 */
export function checklistsToMdast(
  input: ChecklistJson | readonly ChecklistJson[],
  options?: WriteOptions | null | undefined
): Root {
  const tree = buildTree(input, options)
  addHtmlHints(tree)
  return tree
}

/** As `checklistsToMdast`, without the hints for HTML. */
export function buildTree(
  input: ChecklistJson | readonly ChecklistJson[],
  options?: WriteOptions | null | undefined
): Root {
  const jobs = prepareWriting('checklistsToMdast', input, options)
  const nameAnchor = createNamer()
  const nameId = createNamer(jobs.map(({checklist}) => checklist.id))
  const seen = new Set<string>()

  const children = jobs.flatMap(({checklist, report}): RootContent[] => {
    const title = collapse(writable(checklist.title, '/title', report)) || defaultTitle
    if (!checklist.title.trim()) report('/title', `A title of only white space becomes \`${defaultTitle}\``)
    const id = seen.has(checklist.id) ? nameId(checklist.id) : checklist.id
    if (id !== checklist.id)
      report('/id', `A second checklist with the id ${quote(checklist.id)} gets the id ${quote(id)}`)
    seen.add(id)

    // The id can be left out only if reading the heading gives it back, which is not certain for a title with no letters.
    const implied = nameAnchor(titleToId(title)) === id && !/^checklist(?:-\d+)?$/.test(id)
    const meta = toFields({...checklist, id: implied ? undefined : id}, '', report)
    const desc = toParagraphs(writable(checklist.desc ?? '', '/desc', report))
    // Right under the heading, a line of counts would be taken for a summary.
    const looksLikeSummary = desc[0] && looksLikeTotal(desc[0])
    if (looksLikeSummary && meta.length === 0) meta.push(createField({key: 'id', value: id}, undefined, undefined))
    const metaParagraphs = meta.length > 0 ? [u('paragraph', spaced(meta))] : []

    return [
      u('heading', {depth: 2 as const}, [u('text', title)]),
      ...(looksLikeSummary ? [...metaParagraphs, ...desc] : [...desc, ...metaParagraphs]),
      u('checklist', {id, title}, [
        toList(checklist.items, {report, targets: findTargets(checklist.items, new Set())}, '', '', 1)
      ])
    ]
  })

  return u('root', children)
}

interface State {
  report: Report
  /** The ids that an `after` names. */
  targets: ReadonlySet<string>
}

function findTargets(items: readonly ChecklistItem[], targets: Set<string>): Set<string> {
  for (const item of items) {
    if (item.after !== undefined) targets.add(item.after)
    findTargets(item.items ?? [], targets)
  }
  return targets
}

function toList(
  items: readonly ChecklistItem[],
  state: State,
  parentPath: string,
  prefix: string,
  depth: number
): List {
  const {report} = state

  const children = items.map((item, index): ListItem => {
    const path = `${parentPath}/items/${index}`
    const position = prefix + (index + 1)
    const id = item.id !== position || state.targets.has(item.id) ? item.id : undefined
    const text = toLines(writable(item.text, `${path}/text`, report))
    if (text.length === 0) report(`${path}/text`, `A text of only white space becomes \`${untitled}\``)

    const nodes = toFields({...item, id, pri: item.pri === 3 ? undefined : item.pri}, path, report)
    const notes = toNotes(writable(item.notes ?? '', `${path}/notes`, report), depth < maximumDepth)
    const paragraph: Paragraph = u('paragraph', [
      ...(text.length > 0 ? text : [u('text', untitled)]),
      ...nodes.flatMap((field) => [u('text', ' '), field])
    ])
    const below = item.items?.length ? [toList(item.items, state, path, `${position}.`, depth + 1)] : []
    return u('listItem', {checked: item.done === true, spread: notes.some((note) => note.type === 'paragraph')}, [
      paragraph,
      ...notes,
      ...below
    ])
  })

  return u('list', {ordered: false, spread: children.some((item) => item.spread)}, children)
}

/** A block whose lines all start with `- ` becomes the bullets that it came from. */
function toNotes(notes: string, bullets: boolean): BlockContent[] {
  return splitBlocks(notes).map((block) => {
    const lines = block.split('\n').map(collapse)
    if (!bullets || !lines.every((line) => line.startsWith('- '))) return u('paragraph', toLines(block))
    return u(
      'list',
      {ordered: false, spread: false},
      lines.map((line) => u('listItem', {spread: false}, [u('paragraph', toLines(line.slice(2)))]))
    )
  })
}

function toParagraphs(text: string): Paragraph[] {
  return splitBlocks(text).map((block) => u('paragraph', toLines(block)))
}

function splitBlocks(text: string): string[] {
  return text
    .replace(/\r\n?/g, '\n')
    .split(/\n\s*\n/)
    .map((block) => block.trim())
    .filter(Boolean)
}

function toLines(text: string): PhrasingContent[] {
  return text
    .trim()
    .split(/\r\n?|\n/)
    .flatMap((line, index) => [...(index > 0 ? [u('break')] : []), ...(line.trim() ? [u('text', collapse(line))] : [])])
}

function spaced(fields: ChecklistField[]): PhrasingContent[] {
  return fields.flatMap((field, index) => (index > 0 ? [u('text', ' '), field] : [field]))
}
