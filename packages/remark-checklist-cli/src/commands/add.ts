import {quote} from 'checklist-format/internal/base'
import type {AddOptions} from 'checklist-project/edit'
import {Option} from 'commander'
import {type EditFlags, runEdit} from '../edit/edit.js'
import type {Command} from '../flags/command.js'
import {editOptions, fieldOptions, fieldsOf} from '../flags/edit.js'
import type {Run} from '../output/run.js'

interface Options extends EditFlags, Pick<AddOptions, 'under' | 'parent' | 'create'> {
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

  const {under, parent, create, id} = options
  await runEdit([path], options, run, (editor, common) =>
    editor.add(path, {text, id, ...fieldsOf(options)}, {...common, under, parent, create})
  )
}
