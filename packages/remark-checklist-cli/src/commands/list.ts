import {type Filters, filterTasks, sortKeys, toRows} from 'checklist-format/internal/rows'
import {Option} from 'commander'
import {findSources} from '../input/find.js'
import {formatRows} from '../output/task-line.js'
import {printJson, printRaw} from '../output/terminal.js'
import type {Command} from '../program/command.js'
import {type Flags, filtersOf} from '../program/flags.js'
import {choice, filterOptions, jsonOption, listOf} from '../program/options.js'
import {readProject} from '../project/read.js'

interface Own extends Filters {
  json?: boolean
}

export default {
  description: 'list tasks, each with its file and line',
  options: [
    ...filterOptions(),
    new Option('--sort <keys>', `by, in turn, any of: ${sortKeys.join(', ')}`).argParser(listOf(choice(sortKeys))),
    jsonOption()
  ],
  examples: ['list . --ready --assignee ana --sort due', "list 'docs/**/*.md' --overdue --json"],
  run
} satisfies Command<Own>

async function run(paths: string[], flags: Flags & Own): Promise<void> {
  const filters = filtersOf(flags)
  const files = await readProject(await findSources(paths, flags), flags, {references: flags.json})
  const {today} = filters
  const all = files.flatMap(({name, sections, references}) =>
    toRows(sections, {file: name, today, inherit: flags.inherit, references})
  )
  const rows = filterTasks(all, filters)
  if (flags.json) printJson(rows)
  else printRaw(formatRows(rows))
}
