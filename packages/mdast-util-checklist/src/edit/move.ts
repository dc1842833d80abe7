import {quote} from 'checklist-format/internal/base'
import type {Nodes} from 'mdast'
import {asideOf} from '../tree/aside.js'
import {
  ancestorsOf,
  type Change,
  type Document,
  isTickText,
  lineEndingAt,
  nameOf,
  rangeOf,
  subtree,
  type Task
} from './document.js'
import {Family} from './family.js'
import {lastOffset} from './layout.js'
import {cutOut, headerOf, type Piece, reindent, toPiece} from './move-cut.js'
import {
  definitionSource,
  describe,
  expectComponents,
  LinkCarrier,
  type LinkedFile,
  toLinkedFile,
  usedDefinitions,
  walk
} from './move-links.js'
import {copiedWith} from './next-copy.js'
import {asBlock, findPlace, type Layout, type Place, type Placement} from './place.js'
import type {ProjectEdit} from './project.js'
import {type Edit, type Revision, revise, tryRevise} from './revise.js'
import {blockOf, rowOf} from './table.js'

/** What moves out of one file. */
interface Load {
  file: LinkedFile
  /** The outermost tasks that move; for a table row, its first box. */
  roots: Task[]
  pieces: Piece[]
}

/**
 * Move tasks with their subtasks and notes to where `add` would put them in the file `to`. Afterwards the edit of that
 * file is about the moved tasks.
 *
 * @param selected The tasks to move, by the path of their file.
 * @throws If a task, note, link or dependency would be lost or would mean something else.
 */
export function moveInProject(
  project: ProjectEdit,
  selected: ReadonlyMap<string, readonly Task[]>,
  to: string,
  placement: Omit<Placement, 'parent'>
): void {
  const edit = project.edits.get(to) as Edit
  const target = toLinkedFile(to, edit.document)
  const carrier = new LinkCarrier(target)
  const loads = [...selected]
    .filter(([, tasks]) => tasks.length > 0)
    .map(([path, tasks]) =>
      pickUp(toLinkedFile(path, (project.edits.get(path) as Edit).document), tasks, target, carrier)
    )
  if (loads.length === 0) return

  for (const load of loads) takeOut(project.edits.get(load.file.path) as Edit, load, load.file.path === to)
  const place = findPlace(edit, placement)
  const revision = putIn(edit.document, to, place, loads, carrier.needed)
  edit.accept(revision)
  edit.tasks = revision.added

  const originals = loads.flatMap(({roots}) => roots.flatMap(copiedWith))
  for (const [index, task] of revision.added.entries()) project.setMoved(originals[index] as Task, edit, task)
  expectFreeIds(edit.document, originals, revision.added)
  project.repairLinks()
  for (const {values, text} of loads.flatMap(({file, roots}) => (file.path === to ? [] : roots.flatMap(subtree))))
    if (values.blockId)
      edit.notes.push(`Links to ${quote(`^${values.blockId}`)} of ${quote(text)} still name its old file`)
}

function pickUp(file: LinkedFile, tasks: readonly Task[], target: LinkedFile, carrier: LinkCarrier): Load {
  const {document} = file
  const roots = findRoots(document, tasks)
  const blocks = roots.map(blockOf)
  const inside = definitionsIn(blocks)
  expectComponents(file, blocks, target)
  const pieces = roots.map((task) => {
    const changes = carrier.rewrite(file, blockOf(task), (definition) => inside.has(definition))
    return toPiece(document, task, changes, !target.document.settings.tick)
  })
  return {file, roots, pieces}
}

/** The outermost items that move. A group with no task left would be plain text, so one that has fields moves along. */
function findRoots(document: Document, tasks: readonly Task[]): Task[] {
  const {items} = document
  const family = new Family(document)
  const moving = new Set(tasks.flatMap((task) => family.subtreeOf(task)))
  for (const item of items.toReversed())
    if (item.group && item.fields.length > 0 && item.children.every((child) => moving.has(child))) moving.add(item)

  const partial = tasks.find((task) => rowOf(task).some((box) => !moving.has(box)))
  if (partial) throw new Error(`Cannot move ${nameOf(partial)} alone: its row has other boxes, so select those too`)
  return items.filter(
    (item) => moving.has(item) && rowOf(item)[0] === item && !ancestorsOf(item).some((parent) => moving.has(parent))
  )
}

function definitionsIn(blocks: readonly Nodes[]): Set<Nodes> {
  const found = new Set<Nodes>()
  for (const block of blocks)
    walk(block, (node) => (node.type === 'definition' || node.type === 'footnoteDefinition' ? found.add(node) : true))
  return found
}

/** Remove the tasks from their file, with the definitions that only they use. */
function takeOut(edit: Edit, {file, roots}: Load, staysInFile: boolean): void {
  const {document} = file
  const {text, model} = document
  const blocks = new Set<Nodes>(roots.map(blockOf))
  const inside = definitionsIn([...blocks])
  const stillUsed = usedDefinitions(file, [model.tree], blocks)
  const unused = [...usedDefinitions(file, [...blocks])].filter(
    (each) => !staysInFile && !stillUsed.has(each) && !inside.has(each)
  )
  const changes = cutOut(
    document,
    roots,
    unused.map((node) => ({start: rangeOf(node).start, end: lastOffset(text, node), value: ''}))
  )

  // A definition in the notes of a task can also serve the rest of the file.
  const rescued = [...stillUsed]
    .filter((each) => !staysInFile && inside.has(each))
    .map((each) => definitionSource(text, each))
  if (rescued.length > 0) changes.push(appendDefinitions(text, rescued))

  const removed = new Set(roots.flatMap(copiedWith))
  const edited = new Set<Task>()
  for (const item of document.items.toReversed()) {
    if (!item.group || removed.has(item) || !item.children.every((child) => removed.has(child))) continue
    removed.add(item)
    // The text of the emptied group becomes a note of the task above it.
    if (item.parent) edited.add(item.parent)
  }

  const action = 'take the tasks out of their file'
  const revision = revise(document, changes, {action, removed, edited})
  const after = toLinkedFile(file.path, revision.document)
  if (describe(file, model.tree, blocks) !== describe(after, revision.document.model.tree))
    throw new Error(`Cannot ${action}: the text around them would then be read differently`)
  edit.accept(revision)
}

function appendDefinitions(text: string, sources: readonly string[], ending = lineEndingAt(text, 0)): Change {
  // A line directly below a footnote would become part of it.
  const lines = sources.map((source, index) => (sources[index - 1]?.startsWith('[^') ? `\n${source}` : source))
  // On a Kanban board, the settings must stay last.
  const settings = text.search(/^%% kanban:settings/m)
  return asBlock(text, settings === -1 ? text.length : settings, '', lines.join('\n').replaceAll('\n', ending))
}

/** Insert the tasks in the first layout in which they and the rest of the file read as before. */
function putIn(
  document: Document,
  path: string,
  place: Place,
  loads: readonly Load[],
  definitions: readonly string[]
): Revision {
  const pieces = loads.flatMap((load) => load.pieces)
  const table = place.previous && asideOf(place.previous.node)?.cell?.table
  const header = table && headerOf(document.text, table)
  const indented = !(place.previous ? isTickText(document.settings, place.previous) : document.settings.tick)
  // A new file gets the line endings of the file that the tasks come from.
  const ending = lineEndingAt(document.text.trim() ? document.text : String(loads[0]?.file.document.text), 0)
  let reason = ''

  for (const layout of place.layouts.filter(({inTable}) => !inTable || isSameHeader(header, pieces[0]?.header))) {
    const insertion = layout.insert(writePieces(pieces, layout, indented).join(ending))
    const revision = tryRevise(document, withDefinitions(document.text, insertion, definitions, ending), {
      action: 'move the tasks'
    })
    const fault =
      typeof revision === 'string' ? revision : findDifference(toLinkedFile(path, document), revision, loads)
    if (!fault) return revision as Revision
    reason ||= fault
  }
  throw new Error(`Cannot move the tasks there: ${reason}`)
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

/** Says what reads differently in the target after the insertion, if anything does. */
function findDifference(before: LinkedFile, {document, added}: Revision, loads: readonly Load[]): string | undefined {
  const after = toLinkedFile(before.path, document)
  const inserted = new Set<Nodes>()
  let index = 0

  for (const {file, roots} of loads) {
    for (const root of roots) {
      const originals = copiedWith(root)
      const tasks = added.slice(index, index + originals.length)
      index += originals.length
      const [first] = tasks
      const isSame =
        first &&
        !first.parent &&
        copiedWith(first).length === originals.length &&
        originals.every((item, at) => hasSameFacts(item, tasks[at]))
      if (!isSame || describe(file, blockOf(root)) !== describe(after, blockOf(first)))
        return `${nameOf(root)} would be read differently in that file, or a link in it would lead elsewhere`
      inserted.add(blockOf(first))
      const rows = asideOf(first.node)?.cell?.table.children
      if (rows?.[1] === blockOf(first)) inserted.add(rows[0] as Nodes)
    }
  }

  const isIntact =
    index === added.length &&
    describe(before, before.document.model.tree) === describe(after, document.model.tree, inserted)
  return isIntact ? undefined : 'the text that is there would then be read differently'
}

/** Texts and attachments can differ in their links, which `describe` compares. */
function hasSameFacts(left: Task, right: Task | undefined): boolean {
  const factsOf = ({group, done, status, optional, children, values}: Task): string =>
    JSON.stringify([
      group,
      done,
      status,
      optional,
      children.length,
      {...values, attach: values.attach?.map(({name}) => name)}
    ])
  return right !== undefined && factsOf(left) === factsOf(right)
}

/** Numbers such as `T001` may repeat under another heading. Any other id must be unique in its file. */
function expectFreeIds({items}: Document, originals: readonly Task[], added: readonly Task[]): void {
  const isNew = new Map(added.map((task, index) => [task, originals[index] as Task]))
  const owners = new Map<string, Task>()
  for (const item of items) {
    const {id} = item.values
    if (id === undefined) continue
    const key = item.numbered ? `${item.section.id}#${id}` : id
    const other = owners.get(key)
    owners.set(key, item)
    const moved = other && (isNew.get(item) ?? isNew.get(other))
    if (moved)
      throw new Error(
        `Cannot move ${nameOf(moved)}: the id ${quote(id)} would be used twice there; ${item.numbered ? 'move it under another heading' : 'give it a new id first'}`
      )
  }
}
