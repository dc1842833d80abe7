import {relative} from 'node:path'
import {ancestorsOf, subtreeOf} from 'checklist-format/internal/model'
import {moveInProject} from 'mdast-util-checklist/internal/edit'
import {readMarks} from 'mdast-util-checklist/internal/matter'
import {FileError} from '../base/errors.js'
import {formatOfPath} from '../base/formats.js'
import {isFoundIn, namedSource} from '../input/find.js'
import {type Job, keyOf} from './job.js'
import type {MoveOptions} from './options.js'
import {findRelated} from './related.js'
import {type Chosen, type Selected, type Selection, select} from './select.js'
import type {OpenFile, Session} from './session.js'

/** There is one job, or none if no task is to move. */
export function planMove(selection: Selection, to: string, options: MoveOptions, session: Session): Job[] {
  const {under, create, within, ifState} = options
  const {settings} = session
  const selected = select(selection, {purpose: 'move', ifState, under: within ?? undefined}, session)
  if (to === '-' || selected.sources.some(({path}) => !path))
    throw new Error('Cannot move tasks from or to standard input, expected files')
  // A move is one edit, so it is not made in part if some file could not be read.
  if (session.failure) return []

  const {name, realPath} = namedSource(to, settings.cwd)
  const own = selected.chosen.find(({file}) => file.realPath === realPath)?.file
  if (!own && !settings.from && (!formatOfPath(to) || /[\\/]$/.test(to)))
    throw new FileError(name, new Error('Unexpected target, expected a file with a Markdown extension such as `.md`'))
  const target = own ?? session.openTarget(to, create)
  const chosen = selected.all ? withoutStaying(selected, target, options, session) : selected.chosen
  if (chosen.length === 0) return []

  // The target is written first, so a failure can leave a task in both files but never in neither.
  const files = [...new Set([target, ...chosen.map(({file}) => file)])]
  const related = findRelated(files, chosen.flatMap(idsIn), [...selected.sources, target], session)
  if (related.failure) throw related.failure
  const projectPaths = session.paths?.length ? session.paths : [relative(settings.cwd, settings.root) || '.']
  const isInProject = isFoundIn(settings.files ?? projectPaths, String(target.realPath), settings)
  if (!own) related.shared?.[isInProject ? 'add' : 'delete'](target.realPath)

  const edit: Job['edit'] = (project, editOf) => {
    const tasks = new Map(chosen.map(({file, tasksIn}) => [keyOf(file), tasksIn(editOf(file).document)]))
    moveInProject(project, tasks, keyOf(target), {under, create, all: selected.all})
  }
  return [{...related, files, exact: true, edit}]
}

/** A move of all tasks leaves those that are in the archive already, and takes none from a draft to a published file. */
function withoutStaying(
  {chosen, isOneFile}: Selected,
  target: OpenFile,
  {under}: MoveOptions,
  session: Session
): Chosen[] {
  const isPublished = !isOneFile && !readMarks(target.text).draft
  return chosen.filter(({file}) => {
    if (file === target) return file.named && Boolean(under)
    const stays = isPublished && readMarks(file.text).draft
    if (stays)
      session.note(
        file.name,
        `Left its tasks, because it is a draft and ${target.name} is not. To move them, name this file alone`
      )
    return !stays
  })
}

/** The ids that may concern other files: those of all that can move with the tasks or is above them, and those that they wait for there. */
function idsIn({tasks}: Chosen): string[] {
  return [...new Set(tasks.flatMap((task) => [...ancestorsOf(task), ...subtreeOf(task)]))].flatMap(
    ({values, dependencies}) => [values.id ?? [], dependencies.flatMap(({id, target}) => (target ? [] : id))].flat()
  )
}
