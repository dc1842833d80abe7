import type {Filters} from 'checklist-format/internal/rows'
import {toStatus} from 'checklist-views/internal'
import {Option} from 'commander'
import type {Command} from '../flags/command.js'
import {countOption, filterOptions, filtersOf, jsonOption} from '../flags/common.js'
import {type Bar, formatBars} from '../output/bars.js'
import {note} from '../output/failure.js'
import type {Run} from '../output/run.js'
import {printJson, printRaw} from '../output/terminal.js'
import {readProject} from '../read/project.js'

interface Options extends Filters {
  by?: 'assignee' | 'tag'
  total?: boolean
  json?: boolean
}

export default {
  description: 'show progress for each file and checklist',
  flags: {
    Output: [
      new Option('--by <field>', 'show progress for each assignee or tag').choices(['assignee', 'tag']),
      new Option('--total', 'show only the total, on one line').conflicts('by'),
      countOption(),
      jsonOption()
    ],
    Filters: filterOptions()
  },
  examples: ['status .', 'status . --by assignee --due-before +2w'],
  run: status
} satisfies Command<Options>

async function status(paths: string[], options: Options, run: Run): Promise<void> {
  const {by, total, json} = options
  const result = toStatus(await readProject(paths, run), {
    ...filtersOf(options),
    by,
    onMessage: ({reason}) => note(run, 'checklist', reason)
  })
  if (json && total) printJson(result.total)
  else if (json) printJson(by ? result.groups.map(({name, counts}) => ({[by]: name ?? null, ...counts})) : result.files)
  else if (result.files.length > 0 || (total && !process.exitCode)) printRaw(formatBars(toBars(result, options)))
  else if (!process.exitCode) note(run, 'checklist', 'No tasks')
}

function toBars({files, groups, total}: ReturnType<typeof toStatus>, {by, total: onlyTotal}: Options): Bar[] {
  const last = {name: 'Total', counts: total, top: true}
  if (onlyTotal) return [last]
  if (by) return [...groups.map(({name, counts}) => ({name: name ?? `(no ${by})`, counts, top: false})), last]
  const bars = files.flatMap((file) => [
    {name: file.file, counts: file, top: true},
    ...file.checklists.map((counts) => ({name: counts.title, counts, top: false}))
  ])
  return files.length > 1 ? [...bars, last] : bars
}
