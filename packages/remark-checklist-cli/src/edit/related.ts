import {relative} from 'node:path'
import {quote} from 'checklist-format/internal/base'
import {splitPath} from 'checklist-format/internal/model'
import {describeError, findSources, isOutside, mayHoldTask, readOwnInput, type Source} from 'checklist-project/internal'
import type {ProjectEdit, Task} from 'mdast-util-checklist/internal/edit'
import type {Run} from '../output/run.js'
import {keyOf} from './job.js'
import {type OpenFile, openInput} from './open.js'

interface Related {
  related: OpenFile[]
  /** All files of the project. */
  sources: Source[]
  /** Why a file could not be read, for the first that could not. */
  failure?: string
}

/** Open the other files of the project in which one of some ids occurs, as they may have it or depend on it. */
export function findRelated(
  files: readonly OpenFile[],
  ids: readonly string[],
  searched: readonly Source[],
  run: Run
): Related {
  const {settings} = run
  const result: Related = {related: [], sources: [...searched]}
  const paths = files.flatMap(({input}) => input.realPath ?? [])
  if (ids.length === 0 || paths.length === 0) return result

  const {root, cwd} = settings
  const inProject = paths.some((path) => !isOutside(relative(root, path)))
  const project = inProject
    ? findSources(settings.files ? undefined : [relative(cwd, root) || '.'], settings, () => {})
    : []
  result.sources = [...new Map([...project, ...searched].map((source) => [source.realPath, source])).values()]
  const mayMention = createMentionTest(ids)

  for (const source of result.sources.filter(({realPath}) => realPath && !paths.includes(realPath))) {
    try {
      const input = readOwnInput(source, settings, () => {})
      if (input && input.format !== 'json' && mayMention(input.text) && mayHoldTask(input, settings))
        result.related.push(openInput(input, run))
    } catch (error) {
      result.failure ??= `No file was changed, as ${source.name} may depend on the task and cannot be read: ${describeError(error)}`
    }
  }
  return result
}

/** Only the first word of an id is looked for, because the rest may be written with character references. */
function createMentionTest(ids: readonly string[]): (text: string) => boolean {
  const word = /[\p{L}\p{N}]+/gu
  const starts = new Set(ids.map((id) => (splitPath(id)?.id ?? id).match(word)?.[0]))
  return (text) => starts.has(undefined) || (text.match(word) ?? []).some((each) => starts.has(each))
}

/** @throws If the new id of a task would make a dependency on another task ambiguous, or lead it to this one. */
export function expectUnambiguous(project: ProjectEdit, task: Task, files: readonly OpenFile[]): void {
  const link = project.findBrokenLinks().find(({target}) => target !== task)
  if (!link) return
  const nameOf = (path: string | undefined): string | undefined =>
    files.find((file) => keyOf(file) === path)?.input.name
  throw new Error(
    `Cannot use the id ${quote(link.id)}: ${quote(link.task.text)} in ${nameOf(link.path)} comes after the task with that id in ${nameOf(link.targetPath)}, and that would become ambiguous`
  )
}
