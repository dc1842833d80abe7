import {quote} from 'checklist-format/internal/base'
import {subtreeOf} from 'checklist-format/internal/model'
import {isUnder} from 'checklist-format/internal/rows'
import type {Nodes} from 'mdast'
import {addRowDetails} from '../../read/row-details.js'
import {findPlace, type Placement} from '../add/place.js'
import {inFile, type ProjectEdit} from '../links/project.js'
import {type Document, nameOf, rangeOf, type Task} from '../source/document.js'
import {lastOffset} from '../source/layout.js'
import {type Edit, revise} from '../source/revise.js'
import {blockOf, itemsInBlock, rowOf} from '../source/table.js'
import {describe, expectSameStanding, standingsOf} from './check.js'
import {cutOut, toPiece} from './cut.js'
import {keepInherited} from './inherited.js'
import {appendDefinitions, type Load, putIn} from './insert.js'
import {
  definitionSource,
  expectComponents,
  LinkCarrier,
  type LinkedFile,
  toLinkedFile,
  usedDefinitions,
  walk
} from './links.js'

interface MoveOptions extends Omit<Placement, 'parent'> {
  /** Whether the tasks were selected in bulk. Those that are under the target heading then stay where they are. */
  all?: boolean | null | undefined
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
  options: MoveOptions
): void {
  const editOf = (path: string): Edit => project.edits.get(path) as Edit
  const edit = editOf(to)
  const chosen = [...selected]
    .map(([path, tasks]) => [path, path === to ? withoutArrived(edit.document, tasks, options) : tasks] as const)
    .filter(([, tasks]) => tasks.length > 0)
  if (chosen.length === 0) return

  const standings = standingsOf(project)
  for (const [path, tasks] of chosen) {
    editOf(path).tasks = inFile(path, () => withAllThatMoves(editOf(path).document, tasks))
    inFile(path, () => keepInherited(editOf(path)))
  }
  const prepared = [...project.edits.values()].flatMap(({document}) => document.items)
  project.start()

  const target = toLinkedFile(to, edit.document)
  const sources = chosen.map(([path]) => ({file: toLinkedFile(path, editOf(path).document), tasks: editOf(path).tasks}))
  const carried = sources.flatMap(({file, tasks}) => [...usedDefinitions(file, tasks.map(blockOf))])
  const carrier = new LinkCarrier(target, carried, describe)
  const loads = sources.map(({file, tasks}) => inFile(file.path, () => pickUp(file, tasks, target, carrier)))
  for (const load of loads) inFile(load.file.path, () => takeOut(editOf(load.file.path), load, load.file.path === to))
  const place = inFile(to, () => findPlace(edit, options))
  const revision = inFile(to, () => putIn(edit.document, to, place, loads, carrier.needed))
  edit.accept(revision)
  edit.tasks = revision.added

  const origins = loads.flatMap(({file, roots}) => roots.flatMap(itemsInBlock).map((task) => ({task, path: file.path})))
  for (const [index, task] of revision.added.entries()) project.setMoved(origins[index]?.task as Task, edit, task)
  expectFreeIds(edit.document, origins, revision.added)
  project.repairLinks()
  expectSameStanding(project, prepared, standings)
  for (const {values, text} of loads.flatMap(({file, roots}) => (file.path === to ? [] : roots.flatMap(itemsInBlock))))
    if (values.blockId)
      edit.notes.push(`Links to ${quote(`^${values.blockId}`)} of ${quote(text)} still name its old file`)
}

function withoutArrived(document: Document, tasks: readonly Task[], {all, under}: MoveOptions): readonly Task[] {
  if (!all || !under) return tasks
  addRowDetails(document.model, document.text)
  return tasks.filter(({section}) => !isUnder(section, under))
}

function pickUp(file: LinkedFile, tasks: readonly Task[], target: LinkedFile, carrier: LinkCarrier): Load {
  const {document} = file
  const moving = new Set<Task | undefined>(tasks)
  const roots = tasks.filter((item) => rowOf(item)[0] === item && !moving.has(item.outer))
  const blocks = roots.map(blockOf)
  const inside = definitionsIn(blocks)
  expectComponents(file, blocks, target)
  const pieces = roots.map((task) => {
    const changes = carrier.rewrite(file, blockOf(task), (definition) => inside.has(definition))
    return toPiece(document, task, changes, !target.document.settings.tick)
  })
  return {file, roots, pieces}
}

/** Some tasks with their subtasks. A group with no task left would be plain text, so one that has fields moves along. */
function withAllThatMoves({items}: Document, tasks: readonly Task[]): Task[] {
  const moving = new Set(tasks.flatMap(subtreeOf))
  for (const item of items.toReversed())
    if (item.group && item.fields.length > 0 && item.children.every((child) => moving.has(child))) moving.add(item)

  const partial = tasks.find((task) => rowOf(task).some((box) => !moving.has(box)))
  if (partial) throw new Error(`Cannot move ${nameOf(partial)} alone: its row has other boxes, so select those too`)
  return items.filter((item) => moving.has(item))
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

  const removed = new Set(roots.flatMap(itemsInBlock))
  const edited = new Set<Task>()
  for (const item of document.items.toReversed()) {
    if (!item.group || removed.has(item) || !item.inner.every((child) => removed.has(child))) continue
    removed.add(item)
    // The text of the emptied group becomes a note of the task above it.
    if (item.outer) edited.add(item.outer)
  }

  const action = 'take the tasks out of their file'
  const revision = revise(document, changes, {action, removed, edited})
  const after = toLinkedFile(file.path, revision.document)
  if (describe(file, model.tree, blocks) !== describe(after, revision.document.model.tree))
    throw new Error(`Cannot ${action}: the text around them would then be read differently`)
  edit.accept(revision)
}

/** Numbers such as `T001` may repeat under another heading. Any other id must be unique in its file. */
function expectFreeIds(
  {items}: Document,
  origins: ReadonlyArray<{task: Task; path: string}>,
  added: readonly Task[]
): void {
  const isNew = new Map(added.map((task, index) => [task, origins[index]]))
  const owners = new Map<string, Task>()
  for (const item of items) {
    const {id} = item.values
    if (id === undefined) continue
    const key = item.numbered ? `${item.section.id}#${id}` : id
    const other = owners.get(key)
    owners.set(key, item)
    const moved = other && (isNew.get(item) ?? isNew.get(other))
    if (moved)
      throw Object.assign(
        new Error(
          `Cannot move ${nameOf(moved.task)}: the id ${quote(id)} would be used twice there; ${item.numbered ? 'move it under another heading' : 'give it a new id first'}`
        ),
        {path: moved.path}
      )
  }
}
