import {lstatSync} from 'node:fs'
import {quote} from 'checklist-format/internal/base'
import {Option} from 'commander'
import {editAdd, editTask, itemsOf, type Placement} from 'mdast-util-checklist/internal/edit'
import {type EditFlags, editOptions, type Outcome, runEdit} from '../edit/change-tasks.js'
import {missingInput} from '../edit/edit-file.js'
import {expectSoundLinks, type FieldFlags, fieldOptions, fieldsOf} from '../edit/field-flags.js'
import {openInput} from '../edit/open.js'
import {namedSource} from '../input/find.js'
import {readInput} from '../input/read.js'
import {failOnFile} from '../output/failure.js'
import type {Command} from '../program/command.js'
import type {Flags} from '../program/flags.js'

interface Own extends FieldFlags, EditFlags, Placement {
  id?: string
}

export default {
  description: 'add a task, in the manner of its neighbours',
  operands: {usage: '[file-and-text...]', description: 'FILE, and TEXT as one line of Markdown'},
  options: [
    new Option('--under <heading>', 'after the last task of this heading'),
    new Option('--parent <id>', 'as a subtask of this task'),
    new Option('--create', 'add the file or the heading if it is missing'),
    new Option('--id <id>', 'its id'),
    ...fieldOptions(),
    ...editOptions()
  ],
  examples: [
    "add plan.md 'Book the venue' --under Launch --due friday --assignee ana",
    "add plan.md 'Add tests' --parent api"
  ],
  run
} satisfies Command<Own>

async function run([path, text, ...more]: string[], flags: Flags & Own): Promise<void> {
  if (path === undefined || text === undefined || more.length > 0)
    throw new Error(
      `${more.length > 0 ? `Unexpected ${quote(String(more[0]))}` : 'Missing task'}, expected FILE and one TEXT, in quotes`
    )
  const source = namedSource(path)

  try {
    const missing = path !== '-' && !lstatSync(path, {throwIfNoEntry: false})
    if (missing && !flags.create) throw new Error('No such file; --create makes it')
    const {input, open} = await openInput(
      missing ? missingInput(path, flags.from) : await readInput(source, flags),
      flags
    )
    const edit = (current: string): Outcome => {
      const added = editAdd(open(current), text, flags)
      return {
        ...editTask(added, {id: flags.id, ...fieldsOf(flags)}, undefined),
        indexes: [itemsOf(added.document).indexOf(added.task)]
      }
    }
    // A task that cannot be added must leave no folder behind.
    if (missing) edit('')
    await runEdit({input, open, sources: [source], edit, review: flags.after && expectSoundLinks}, flags)
  } catch (error) {
    failOnFile(source.name, error)
  }
}
