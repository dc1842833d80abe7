import {readPriority} from 'checklist-format/internal/fields'
import {
  type Filters,
  matches,
  type Row,
  type SortKey,
  sortKeys,
  sortRows,
  states,
  toRow
} from 'checklist-format/internal/rows'
import {Option} from 'commander'
import {formatRows} from '../output/task-line.js'
import {printJson, printRaw} from '../output/terminal.js'
import {forEachModel} from '../parse/models.js'
import type {Command} from '../program/command.js'
import {type Flags, todayOf} from '../program/flags.js'
import {accept, choice, dateOption, jsonOption, listOf, repeated} from '../program/options.js'

interface Own extends Filters {
  sort?: SortKey[]
  json?: boolean
}

export default {
  description: 'list tasks, each with its file and line',
  options: [
    new Option('--state <states>', `any of: ${states.join(', ')}`).argParser(listOf(choice(states))),
    new Option('--assignee <name>', 'assigned to this name; repeat for any of several').argParser(repeated),
    new Option('--tag <tags>', 'with any of these tags').argParser(listOf(String)),
    new Option('--priority <priorities>', 'any of: 1 to 4, urgent, high, normal, low').argParser(
      listOf((value) => accept(readPriority(value)))
    ),
    dateOption('--due <date>', 'due on this date'),
    dateOption('--due-before <date>', 'due before this date'),
    dateOption('--due-after <date>', 'due after this date'),
    new Option('--overdue', 'open and due before today'),
    new Option('--ready', 'open and not blocked'),
    new Option('--sort <keys>', `by, in turn, any of: ${sortKeys.join(', ')}`).argParser(listOf(choice(sortKeys))),
    jsonOption()
  ],
  examples: ['list . --ready --assignee ana --sort due', "list 'docs/**/*.md' --overdue --json"],
  run
} satisfies Command<Own>

async function run(paths: string[], flags: Flags & Own): Promise<void> {
  const today = todayOf(flags)
  const filters = {...flags, today}
  const found: Row[] = []

  await forEachModel(paths, flags, (file, {model}) => {
    for (const item of model.sections.flatMap((section) => section.items)) {
      const row = item.group ? undefined : toRow(file, item, today)
      if (row && matches(row, filters)) found.push(row)
    }
  })

  const rows = sortRows(found, flags.sort ?? [])
  if (flags.json) printJson(rows)
  else printRaw(formatRows(rows))
}
