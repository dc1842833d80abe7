import {type ListOptions, toList} from 'checklist-views/internal'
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
  run: list
} satisfies Command<Options>

async function list(paths: string[], options: Options, run: Run): Promise<void> {
  const {json, limit, notes, text} = options
  const project = await readProject(paths, run, {references: json, notes: notes ? (text ?? 'plain') : undefined})
  const {tasks} = toList(project, {
    ...filtersOf(options),
    limit,
    notes,
    text,
    onMessage: ({reason}) => note(run, 'checklist', reason)
  })
  const rows = tasks.map(({row}) => row)
  if (json) printJson(rows)
  else printRaw(formatTitle(options.title) + formatRows(rows))
}
