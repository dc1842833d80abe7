import {findSources, type Input, noFilesReason, readOwnInput, type Source} from 'checklist-project/internal'
import {failOnFile, note, printNotice} from '../output/failure.js'
import {noteDialects} from '../output/messages.js'
import type {Run} from '../output/run.js'
import {clearProgress, createProgress} from '../output/terminal.js'
import {tuneEngine} from './engine.js'
import {isLongFile} from './sizes.js'

/** The files that the operands mean, or with no operands, the `files` of the config. Prints what cannot be found. */
export function findInputs(operands: readonly string[], run: Run): Source[] {
  return findSources(toPaths(operands, run), run.settings, (notice) => printNotice(run, notice))
}

/** Unlike the library, the command does not read the working folder unless it is asked to. */
export function toPaths(operands: readonly string[], {settings}: Run): readonly string[] | undefined {
  if (operands.length > 0) return operands
  if (!settings.files)
    throw new Error(
      'Missing input: expected files, folders such as `.`, globs, `-` for standard input, or `files` in the config'
    )
}

/** Read each source and pass it to `use`. A source that fails is reported, and does not stop the others. */
export async function forEachInput(
  sources: readonly Source[],
  run: Run,
  use: (input: Input) => Promise<void> | void
): Promise<void> {
  const progress = createProgress(sources.length)
  let found = false
  if (sources.some(isLongFile)) tuneEngine('oneLongFile')

  for (const [index, source] of sources.entries()) {
    progress(index)
    try {
      const input = readOwnInput(source, run.settings, (notice) => printNotice(run, notice))
      if (!input) continue
      found = true
      await use(input)
    } catch (error) {
      failOnFile(source.name, error)
    }
  }
  finishReading(run, found)
}

export function finishReading(run: Run, found: boolean): void {
  clearProgress()
  noteDialects(run)
  if (!found && !process.exitCode) note(run, 'checklist', noFilesReason)
}
