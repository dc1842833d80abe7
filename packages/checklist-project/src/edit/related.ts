import {relative} from 'node:path'
import {splitPath} from 'checklist-format/internal/model'
import {describeError} from '../base/errors.js'
import type {Source} from '../base/model.js'
import {isOutside} from '../base/paths.js'
import {findSources} from '../input/find.js'
import {readOwnInput} from '../input/read.js'
import {mayHoldTask} from '../parse/load.js'
import type {OpenFile, Session} from './session.js'

export interface Related {
  /** Files that an edit may have to change too. Only those that do change are locked. */
  related: OpenFile[]
  /** The files in which an id with no path is looked up, unless the config has `files`. */
  sources: readonly Source[]
  /** The real paths of the files in which it is looked up. */
  shared?: Set<string | undefined> | undefined
  /** Why a file could not be read, for the first that could not. */
  failure?: Error
}

/** Open the other files of the project in which one of some ids occurs, as they may have it or depend on it. */
export function findRelated(
  files: readonly OpenFile[],
  ids: readonly string[],
  searched: readonly Source[],
  session: Session
): Related {
  const {settings} = session
  const paths = new Set(files.flatMap(({realPath}) => realPath ?? []))
  if (ids.length === 0 || paths.size === 0) return {related: [], sources: searched}

  const {root, cwd} = settings
  const inProject = [...paths].some((path) => !isOutside(relative(root, path)))
  const project =
    inProject || settings.files
      ? findSources(settings.files ? undefined : [relative(cwd, root) || '.'], settings, () => {})
      : []
  const sources = [...new Map([...project, ...searched].map((source) => [source.realPath, source])).values()]
  const result: Related = {
    related: [],
    sources,
    shared: new Set((settings.files ? project : sources).map(({realPath}) => realPath))
  }
  const mayMention = createMentionTest(ids)

  for (const source of sources.filter(({realPath}) => realPath && !paths.has(realPath))) {
    try {
      const input = readOwnInput(source, settings, () => {})
      if (input && input.format !== 'json' && mayMention(input.text) && mayHoldTask(input, settings))
        result.related.push(session.open(input))
    } catch (error) {
      result.failure ??= new Error(
        `No file was changed, as ${source.name} may depend on the task and cannot be read: ${describeError(error)}`
      )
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
