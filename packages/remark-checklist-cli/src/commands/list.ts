import {groupList, type ListOptions, toList} from 'checklist-views/internal'
import type {Command} from '../flags/command.js'
import {filterOptions, filtersOf, jsonOption, viewOptions} from '../flags/common.js'
import {note} from '../output/failure.js'
import type {Run} from '../output/run.js'
import {formatRows} from '../output/task-line.js'
import {printJson, printRaw} from '../output/terminal.js'
import {formatTitle} from '../output/title.js'
import {readProject} from '../read/project.js'

interface Options extends ListOptions {
  json?: boolean
}

export default {
  description: 'list tasks, each with its file and line',
  flags: {
    Filters: filterOptions(),
    Output: [...viewOptions('list'), jsonOption()]
  },
  examples: [
    'list . --ready --assignee ana --sort due',
    "list 'docs/**/*.md' --overdue --json",
    'list tasks.md --ready --leaves --limit 1 --text markdown'
  ],
  run: listTasks
} satisfies Command<Options>

async function listTasks(paths: string[], options: Options, run: Run): Promise<void> {
  const {json, by, limit, notes, text} = options
  const project = await readProject(paths, run, {references: json, notes: notes ? (text ?? 'plain') : undefined})
  const list = toList(project, {
    ...filtersOf(options),
    limit,
    notes,
    text,
    onMessage: ({reason}) => note(run, 'checklist', reason)
  })
  const rowsOf = (tasks: typeof list.tasks) => tasks.map(({row}) => row)
  if (json) return printJson(rowsOf(list.tasks))
  const groups = by ? groupList(list, by) : [{name: '', file: undefined, tasks: list.tasks}]
  const blocks = groups.map(({name, file, tasks}) => formatTitle(file?.name ?? name) + formatRows(rowsOf(tasks)))
  printRaw(formatTitle(options.title) + blocks.join('\n'))
}
