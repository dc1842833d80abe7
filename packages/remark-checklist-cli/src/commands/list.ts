import {type Filters, filterTasks, sortKeys} from 'checklist-format/internal/rows'
import {Option} from 'commander'
import type {Command} from '../flags/command.js'
import {choice, filterOptions, filtersOf, jsonOption, listOf} from '../flags/common.js'
import type {Run} from '../output/run.js'
import {formatRows} from '../output/task-line.js'
import {printJson, printRaw} from '../output/terminal.js'
import {readProject} from '../read/project.js'

interface Options extends Filters {
  json?: boolean
}

export default {
  description: 'list tasks, each with its file and line',
  flags: {
    Filters: filterOptions(),
    Output: [
      new Option('--sort <keys>', `by, in turn, any of: ${sortKeys.join(', ')}`).argParser(listOf(choice(sortKeys))),
      jsonOption()
    ]
  },
  examples: ['list . --ready --assignee ana --sort due', "list 'docs/**/*.md' --overdue --json"],
  run: list
} satisfies Command<Options>

async function list(paths: string[], options: Options, run: Run): Promise<void> {
  const project = await readProject(paths, run, {references: options.json})
  const rows = filterTasks(project.tasks, {...filtersOf(options), today: project.model.today})
  if (options.json) printJson(rows)
  else printRaw(formatRows(rows))
}
