import {lstatSync} from 'node:fs'
import {quote} from 'checklist-format/internal/base'
import {namedSource} from 'checklist-project/internal'
import {Option} from 'commander'
import {editAdd, editTask, itemsOf, type Placement} from 'mdast-util-checklist/internal/edit'
import {type EditOptions, type Outcome, runEdit} from '../edit/change-tasks.js'
import {missingInput} from '../edit/edit-file.js'
import {openInput} from '../edit/open.js'
import {expectSoundLinks} from '../edit/sound-links.js'
import type {Command} from '../flags/command.js'
import {editOptions, type FieldOptions, fieldOptions, fieldsOf} from '../flags/edit.js'
import {failOnFile} from '../output/failure.js'
import type {Run} from '../output/run.js'
import {readNamed} from '../read/inputs.js'

interface Options extends FieldOptions, EditOptions, Placement {
  id?: string
}

export default {
  description: 'add a task, in the manner of its neighbours',
  operands: {usage: '[file-and-text...]', description: 'FILE, and TEXT as one line of Markdown'},
  flags: {
    Place: [
      new Option('--under <heading>', 'after the last task of this heading'),
      new Option('--parent <id>', 'as a subtask of this task'),
      new Option('--create', 'add the file or the heading if it is missing')
    ],
    Fields: [...fieldOptions(), new Option('--id <id>', 'its id')],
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
  const source = namedSource(path, run.settings.cwd)

  try {
    const missing = path !== '-' && !lstatSync(path, {throwIfNoEntry: false})
    if (missing && !options.create) throw new Error('No such file; --create makes it')
    const {input, open} = openInput(missing ? missingInput(path, run) : readNamed(path, run), run)
    const edit = (current: string): Outcome => {
      const added = editAdd(open(current), text, options)
      return {
        ...editTask(added, {id: options.id, ...fieldsOf(options)}, undefined),
        indexes: [itemsOf(added.document).indexOf(added.task)]
      }
    }
    // A task that cannot be added must leave no folder behind.
    if (missing) edit('')
    await runEdit({input, open, sources: [source], edit, review: options.after && expectSoundLinks}, options, run)
  } catch (error) {
    failOnFile(source.name, error)
  }
}
