import {namedSource} from 'checklist-project/internal'
import {Option} from 'commander'
import {moveInProject} from 'mdast-util-checklist/internal/edit'
import {type EditOptions, type Job, keyOf, runJobs} from '../edit/job.js'
import {type OpenFile, openTarget} from '../edit/open.js'
import {Refusal} from '../edit/refusal.js'
import {findRelated} from '../edit/related.js'
import type {TaskOptions} from '../edit/search.js'
import {type Selected, selectFromOperands} from '../edit/select.js'
import type {Selection} from '../edit/selection.js'
import type {Command} from '../flags/command.js'
import {editOptions, taskOperands, taskOptions} from '../flags/edit.js'
import {failOnFile} from '../output/failure.js'
import type {Run} from '../output/run.js'

interface Options extends TaskOptions, EditOptions {
  to: string
  create?: boolean
}

export default {
  description: 'move tasks with their subtasks and notes to another file or heading',
  operands: taskOperands,
  flags: {
    'Where they go': [
      new Option('--to <file>', 'the file to move them to; it may be their own').makeOptionMandatory(),
      new Option('--under <heading>', 'put them after the last task of this heading (default: of the file)'),
      new Option('--create', 'make the file or the heading if it is missing')
    ],
    'Selecting tasks': taskOptions({under: false}),
    Writing: editOptions()
  },
  examples: [
    'move plan.md:12 --to later.md --under Someday',
    'move plan.md --all --if-state done --to archive.md --create'
  ],
  run: move
} satisfies Command<Options>

async function move(operands: string[], options: Options, run: Run): Promise<void> {
  const {to, create} = options
  if (to === '-' || operands.some((operand) => /^-(?::\d|$)/.test(operand)))
    throw new Error('Cannot move tasks from or to standard input, expected files')
  const selected = await selectFromOperands(operands, {...options, under: undefined}, 'move', run)
  // A move is one edit, so it is not made in part if some file could not be read.
  if (process.exitCode) return

  const {name, realPath} = namedSource(to, run.settings.cwd)
  try {
    const own = selected.selections.find(({file}) => file.input.realPath === realPath)
    const target = own?.file ?? openTarget(to, create, run)
    // `move . --all --to archive.md` must not shuffle what is in the archive already.
    const isSweep = options.all && !(own?.file.input.named && options.under !== undefined)
    const selections = selected.selections.filter((selection) => !isSweep || selection !== own)
    await runJobs(selections.length > 0 ? [toJob({...selected, selections}, target, options, run)] : [], options, run)
  } catch (error) {
    failOnFile(name, error)
  }
}

function toJob({selections, sources: searched}: Selected, target: OpenFile, {under, create}: Options, run: Run): Job {
  // The target is written first, so a failure can leave a task in both files but never in neither.
  const files = [...new Set([target, ...selections.map(({file}) => file)])]
  const ids = selections.flatMap(idsIn)
  const {related, sources, failure} = findRelated(files, ids, [...searched, target.input], run)
  if (failure) throw new Error(failure)

  return {
    files,
    related,
    sources,
    exact: true,
    edit(project, editOf) {
      const tasks = selections.map(({file, tasksIn}) => [keyOf(file), tasksIn(editOf(file).document)] as const)
      try {
        moveInProject(project, new Map(tasks), keyOf(target), {under, create})
      } catch (error) {
        const from = selections.length === 1 ? selections[0]?.file.input.name : `${selections.length} files`
        throw new Refusal(2, `${from} to ${target.input.name}: ${(error as Error).message}`)
      }
    }
  }
}

/** The ids that may concern other files: those of all that can move with the tasks, and those that they wait for there. */
function idsIn({file, tasks}: Selection): string[] {
  return file.search
    .withFamily(tasks)
    .flatMap(({values, dependencies}) =>
      [values.id ?? [], dependencies.flatMap(({id, target}) => (target ? [] : id))].flat()
    )
}
