import type {Nodes} from 'mdast'
import {cellOf} from '../../tree/blocks.js'
import {asBlock, type Layout, type Place} from '../add/place.js'
import {type Change, type Document, isTickText, lineEndingAt, nameOf, type Task} from '../source/document.js'
import {type Revision, tryRevise} from '../source/revise.js'
import {blockOf, itemsInBlock} from '../source/table.js'
import {describe} from './check.js'
import {headerOf, type Piece, reindent} from './cut.js'
import {type LinkedFile, toLinkedFile} from './links.js'

/** What moves out of one file. */
export interface Load {
  file: LinkedFile
  /** The outermost tasks that move; for a table row, its first box. */
  roots: Task[]
  pieces: Piece[]
}

export function appendDefinitions(text: string, sources: readonly string[], ending = lineEndingAt(text, 0)): Change {
  // A line directly below a footnote would become part of it.
  const lines = sources.map((source, index) => (sources[index - 1]?.startsWith('[^') ? `\n${source}` : source))
  // On a Kanban board, the settings must stay last.
  const settings = text.search(/^%% kanban:settings/m)
  return asBlock(text, settings === -1 ? text.length : settings, '', lines.join('\n').replaceAll('\n', ending))
}

/** Insert the tasks in the first layout in which they and the rest of the file read as before. */
export function putIn(
  document: Document,
  path: string,
  place: Place,
  loads: readonly Load[],
  definitions: readonly string[]
): Revision {
  const pieces = loads.flatMap((load) => load.pieces)
  const table = place.previous && cellOf(place.previous)?.table
  const header = table && headerOf(document.text, table)
  const indented = !(place.previous ? isTickText(document.settings, place.previous) : document.settings.tick)
  // A new file gets the line endings of the file that the tasks come from.
  const ending = lineEndingAt(document.text.trim() ? document.text : String(loads[0]?.file.document.text), 0)
  let first: Fault | undefined

  for (const layout of place.layouts.filter(({inTable}) => !inTable || isSameHeader(header, pieces[0]?.header))) {
    const insertion = layout.insert(writePieces(pieces, layout, indented).join(ending))
    const revision = tryRevise(document, withDefinitions(document.text, insertion, definitions, ending), {
      action: 'move the tasks'
    })
    const fault =
      typeof revision === 'string'
        ? {reason: revision, path}
        : findDifference(toLinkedFile(path, document), revision, loads)
    if (!fault) return revision as Revision
    first ??= fault
  }
  throw Object.assign(new Error(`Cannot move the tasks there: ${first?.reason}`), {path: first?.path})
}

function withDefinitions(text: string, insertion: Change, definitions: readonly string[], ending: string): Change[] {
  const appended = definitions.length > 0 ? [appendDefinitions(text, definitions, ending)] : []
  if (text.trim()) return [insertion, ...appended]
  // In an empty file, each of these changes would replace the whole text.
  const blocks = [insertion, ...appended].map(({value}) => value.trim() + ending)
  return [{...insertion, value: blocks.join(ending)}]
}

/** The lines of all pieces. As in a `Layout`, the first has no prefix. */
function writePieces(pieces: readonly Piece[], layout: Layout, indented: boolean): string[] {
  const {prefix, marker, loose, inTable} = layout
  let count = 0

  const lines = pieces.flatMap((piece, index) => {
    const {header} = index === 0 && inTable ? piece : (pieces[index - 1] ?? {})
    if (piece.header) return writeRow(piece, prefix, isSameHeader(header, piece.header), index > 0 || !loose)
    const [first, ...rest] = reindent({...piece, indented: piece.indented && indented}, prefix, marker(count++))
    return [...(index > 0 && (loose || header) ? [prefix.trimEnd()] : []), prefix + first, ...rest]
  })
  return [String(lines[0]).slice(prefix.length), ...lines.slice(1)]
}

/** A row continues the table before it if that has the same columns. If not, it starts a new table. */
function writeRow({header = [], lines}: Piece, prefix: string, continues: boolean, needsGap: boolean): string[] {
  const rows = [...(continues ? [] : header), ...lines].map((line) => prefix + line)
  return !continues && needsGap ? [prefix.trimEnd(), ...rows] : rows
}

function isSameHeader(left: readonly string[] | undefined, right: readonly string[] | undefined): boolean {
  const cellsOf = ([line = '']: readonly string[]): string => line.replace(/^\s*\||\|\s*$|\s/g, '')
  return left !== undefined && right !== undefined && cellsOf(left) === cellsOf(right)
}

/** Why a move is refused, and the file that causes that. */
interface Fault {
  reason: string
  path: string
}

/** Says what reads differently in the target after the insertion, if anything does. */
function findDifference(before: LinkedFile, {document, added}: Revision, loads: readonly Load[]): Fault | undefined {
  const after = toLinkedFile(before.path, document)
  const inserted = new Set<Nodes>()
  let index = 0

  for (const {file, roots} of loads) {
    for (const root of roots) {
      const originals = itemsInBlock(root)
      const tasks = added.slice(index, index + originals.length)
      index += originals.length
      const [first] = tasks
      const isSame =
        first &&
        !first.outer &&
        itemsInBlock(first).length === originals.length &&
        originals.every((item, at) => hasSameFacts(item, tasks[at]))
      if (!isSame || describe(file, blockOf(root)) !== describe(after, blockOf(first)))
        return {
          reason: `${nameOf(root)} would be read differently in that file, or a link in it would lead elsewhere`,
          path: file.path
        }
      inserted.add(blockOf(first))
      const rows = cellOf(first)?.table.children
      if (rows?.[1] === blockOf(first)) inserted.add(rows[0] as Nodes)
    }
  }

  const isIntact =
    index === added.length &&
    describe(before, before.document.model.tree) === describe(after, document.model.tree, inserted)
  return isIntact ? undefined : {reason: 'the text that is there would then be read differently', path: before.path}
}

/** Texts and attachments can differ in their links, which `describe` compares. */
function hasSameFacts(left: Task, right: Task | undefined): boolean {
  const factsOf = ({group, done, status, optional, inner, values}: Task): string =>
    JSON.stringify([
      group,
      done,
      status,
      optional,
      inner.length,
      {...values, attach: values.attach?.map(({name}) => name)}
    ])
  return right !== undefined && factsOf(left) === factsOf(right)
}
