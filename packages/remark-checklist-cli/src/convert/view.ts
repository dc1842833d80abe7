import {readFileSync, statSync} from 'node:fs'
import {basename, dirname, sep} from 'node:path'
import type {TextProblem} from 'checklist-format'
import {quote} from 'checklist-format/internal/base'
import {formatOfPath} from 'checklist-project/internal'
import type {OnMessage, Project} from 'checklist-views'
import {note} from '../output/failure.js'
import {warn} from '../output/messages.js'
import type {Run} from '../output/run.js'
import {printRaw} from '../output/terminal.js'
import {readProject} from '../read/project.js'
import {openOut} from '../write/open-out.js'

/** Read the project, and print or write the one text that `format` makes of it. That text must have its control characters spelled out. */
export async function writeView(
  operands: string[],
  out: string | undefined,
  run: Run,
  format: (project: Project, onMessage: OnMessage) => string | Promise<string>
): Promise<void> {
  if (out === '' || out?.endsWith('/') || out?.endsWith(sep))
    throw new Error(`Unexpected ${out ? `folder ${quote(out)}` : 'empty name'} for --out, expected a file`)
  const project = await readProject(operands, run, {notes: 'plain', places: 'title'})
  const {files, sources, owners, incomplete} = project.model
  // Where nothing could be read, an empty result would claim that there are no tasks.
  if (files.length === 0 && incomplete) return

  const warnings = new Map<string, TextProblem[]>()
  const text = await format(project, ({file, reason, place}) => {
    if (file === undefined) return note(run, 'checklist', reason)
    if (!warnings.has(file)) warnings.set(file, [])
    warnings.get(file)?.push({ruleId: 'left-out', reason, place})
  })
  for (const [name, problems] of warnings) await warn(run, name, problems)

  if (out === undefined || out === '-') return printRaw(text)
  if (holdsOtherText(out, text))
    throw new Error(`Cannot write over ${quote(out)}: it is an input, or holds other text; name another file`)
  const folder = await openOut([...sources, ...owners.values()], dirname(out))
  folder?.write(basename(out), text)
}

/** Whether a file with the extension of an input has something other than an earlier result of the same view. */
function holdsOtherText(path: string, text: string): boolean {
  const old =
    formatOfPath(path) && statSync(path, {throwIfNoEntry: false})?.isFile() ? readFileSync(path, 'utf8').trim() : ''
  return old !== '' && !old.startsWith(text.slice(0, 9))
}
