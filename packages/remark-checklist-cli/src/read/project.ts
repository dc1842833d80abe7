import {type Keep, readSnapshot} from 'checklist-project/internal'
import {printNotice} from '../output/failure.js'
import {warnOf} from '../output/messages.js'
import type {Run} from '../output/run.js'
import {createProgress} from '../output/terminal.js'
import {tuneEngine} from './engine.js'
import {finishReading, toPaths} from './inputs.js'
import {isLongFile, isWorthThread} from './sizes.js'
import {startThread} from './threads.js'

/** All that the views need of a project. */
interface Read {
  model: ReturnType<typeof readSnapshot>
}

/** Load the project that the operands mean, and print its failures, notes and warnings. */
export async function readProject(operands: readonly string[], run: Run, keep: Keep = {}): Promise<Read> {
  const project = readWithoutWarnings(operands, run, {...keep, titleWarning: true})
  await warnOf(project.model.files, run)
  return project
}

/** As `readProject`, for a command that reports the problems of each file in its own way. */
export function readWithoutWarnings(operands: readonly string[], run: Run, keep: Keep): Read {
  const {settings} = run

  const readAll: Parameters<typeof readSnapshot>[3] = (sources, {read, cache}) => {
    const unknown = cache ? sources.filter((source) => !cache.knows('file', source)) : sources
    if (unknown.some(isLongFile)) tuneEngine('oneLongFile')
    const program = new URL('./thread.js', import.meta.url)
    const take =
      settings.shortcuts && isWorthThread(unknown)
        ? startThread<ReturnType<typeof read> & {digest?: string}>(program, sources, settings, keep)
        : undefined
    if (take) tuneEngine('manyFiles')
    const progress = createProgress(sources.length)
    return sources.map((source, index) => {
      progress(index)
      const {result, bytes} = take?.(index) ?? {}
      if (result?.digest && bytes) cache?.set('file', source, result.digest, bytes)
      return result ?? read(source)
    })
  }

  const project = {model: readSnapshot(toPaths(operands, run), settings, keep, readAll)}
  const {files, notices} = project.model
  for (const notice of notices) printNotice(run, notice)
  for (const {hints} of files) run.hints.push(hints)
  finishReading(run, files.length > 0)
  return project
}
