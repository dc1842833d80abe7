import {quote} from 'checklist-format/internal/base'
import {namedSource} from 'checklist-project/internal'
import {Option} from 'commander'
import type {AddOptions} from 'mdast-util-checklist'
import {Edit, insertTask, type Task} from 'mdast-util-checklist/internal/edit'
import {type EditOptions, type Job, keyOf, runJobs} from '../edit/job.js'
import {type OpenFile, openTarget} from '../edit/open.js'
import {expectUnambiguous, findRelated} from '../edit/related.js'
import {expectSoundLinks} from '../edit/sound-links.js'
import type {Command} from '../flags/command.js'
import {editOptions, fieldOptions, fieldsOf} from '../flags/edit.js'
import {failOnFile} from '../output/failure.js'
import type {Run} from '../output/run.js'

interface Options extends EditOptions, Pick<AddOptions, 'under' | 'parent' | 'create'> {
  id?: string
}

export default {
  description: 'add a task, with the bullet and numbering of its neighbours',
  operands: {usage: '[file-and-text...]', description: 'FILE, and TEXT as one line of Markdown'},
  flags: {
    'Where it goes': [
      new Option('--under <heading>', 'add it after the last task of this heading (default: of the file)'),
      new Option('--parent <id>', 'add it as a subtask of this task'),
      new Option('--create', 'make the file or the heading if it is missing')
    ],
    Fields: [...fieldOptions(), new Option('--id <id>', 'the id of the new task')],
    Writing: editOptions()
  },
  examples: [
    "add plan.md 'Book the venue' --under Launch --due friday --assignee ana",
    "add plan.md 'Add tests' --parent api"
  ],
  run: add
} satisfies Command<Options>

async function add([path, text, ...more]: string[], options: Options, run: Run): Promise<void> {
  if (path === undefined || text === undefined || more.length > 0)
    throw new Error(
      `${more.length > 0 ? `Unexpected ${quote(String(more[0]))}` : 'Missing task'}, expected FILE and one TEXT, in quotes`
    )

  try {
    await runJobs([toJob(openTarget(path, options.create, run), text, options, run)], options, run)
  } catch (error) {
    failOnFile(namedSource(path, run.settings.cwd).name, error)
  }
}

function toJob(file: OpenFile, text: string, options: Options, run: Run): Job {
  const fields = fieldsOf(options)
  const {under, parent, create, id} = options
  const insert = (edit: Edit): Task => {
    insertTask(edit, {text, id, ...fields}, {under, parent, create, path: keyOf(file)})
    return edit.tasks[0] as Task
  }

  // The text can hold an id too, so only the new task itself says whether other files must be looked at.
  const mayHaveId = id !== undefined || /id\s*:|🆔/i.test(text)
  const trial = mayHaveId ? insert(new Edit(file.document)) : undefined
  const {related} = findRelated([file], trial?.values.id && !trial.numbered ? [trial.values.id] : [], [], run)

  return {
    files: [file],
    related,
    sources: [file.input],
    edit(project, editOf) {
      const task = insert(editOf(file))
      if (related.length > 0) expectUnambiguous(project, task, [file, ...related])
    },
    review: fields.after ? (task, problems) => void expectSoundLinks(task, problems) : undefined
  }
}
