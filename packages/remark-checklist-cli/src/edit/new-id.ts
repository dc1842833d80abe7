import {relative, sep} from 'node:path'
import {type Input, mayHoldTask, type Open, type Source} from 'checklist-project/internal'
import {editId, itemsOf, type Task} from 'mdast-util-checklist/internal/edit'
import type {Run} from '../output/run.js'
import {findInputs, forEachInput} from '../read/inputs.js'
import type {EditOptions, Job} from './change-tasks.js'
import {openInput} from './open.js'
import type {Selection} from './select.js'
/** A job that also gives its task a new id, and follows that in every file of the project. */
export async function withNewId(
  job: Job,
  {tasks: [task]}: Selection,
  id: string,
  {dryRun}: EditOptions,
  run: Run
): Promise<Job> {
  const {input} = job
  const {root, files} = run.settings
  const keyOf = ({realPath, name}: Source): string => (realPath ? relative(root, realPath).replaceAll(sep, '/') : name)
  const project = input.path ? findInputs(files ? [] : [relative('.', root) || '.'], run) : []
  const sources = [...new Map([...project, ...job.sources].map((source) => [source.realPath, source])).values()]
  const opened: Array<{input: Input; open: Open}> = []

  const others = sources.filter(({path, realPath}) => path && realPath !== input.realPath)
  if (input.path && others.length > 0)
    await forEachInput(others, {...run, quiet: true}, (other) => {
      // Either id may be written with character references.
      const mentions = [task?.id, id].some(
        (name) => name && other.text.includes(/^[\p{L}\p{N}.-]*/u.exec(name)?.[0] ?? '')
      )
      if (other.format !== 'json' && mentions && mayHoldTask(other, run.settings)) opened.push(openInput(other, run))
    })
  if (process.exitCode) throw new Error('No file was changed, as one that may name the task could not be read')

  function rename(text: string, index: number, texts: ReadonlyMap<Source, string>): Map<string, string> {
    const own = job.open(text)
    const documents = new Map(
      opened.map((each) => [keyOf(each.input), each.open(texts.get(each.input) ?? each.input.text)])
    )
    return editId(documents.set(keyOf(input), own), keyOf(input), itemsOf(own)[index] as Task, id)
  }

  // Only the files that will change are locked, so one that is read-only and not concerned stops nothing.
  const trial = job.edit(input.text, [])
  const changed = rename(trial.source, trial.indexes[0] as number, new Map())
  const concerned = opened.map((each) => each.input).filter((other) => changed.has(keyOf(other)))

  return {
    ...job,
    sources,
    others: concerned,
    edit(text, texts) {
      const outcome = job.edit(text, [])
      const results = rename(
        outcome.source,
        outcome.indexes[0] as number,
        new Map(concerned.map((other, index) => [other, texts[index] as string]))
      )
      return {
        ...outcome,
        source: results.get(keyOf(input)) ?? outcome.source,
        others: concerned.map((other, index) => results.get(keyOf(other)) ?? (texts[index] as string)),
        notes: [
          ...outcome.notes,
          ...concerned.map(({name}) => `${dryRun ? 'Would change' : 'Changed'} \`after\` in ${name}`)
        ]
      }
    }
  }
}
