import {type Filters, groupTasks, selectTasks, tally} from 'checklist-format/internal/rows'
import {Option} from 'commander'
import {findSources} from '../input/find.js'
import {type Bar, formatBars} from '../output/bars.js'
import {note} from '../output/failure.js'
import {printJson, printRaw} from '../output/terminal.js'
import type {Command} from '../program/command.js'
import {type Flags, filtersOf} from '../program/flags.js'
import {countOption, filterOptions, jsonOption} from '../program/options.js'
import {readProject} from '../project/read.js'

interface Own extends Filters {
  by?: 'assignee' | 'tag'
  json?: boolean
}

export default {
  description: 'show progress for each file and checklist',
  options: [
    countOption(),
    new Option('--by <field>', 'for each assignee or tag instead').choices(['assignee', 'tag']),
    ...filterOptions(),
    jsonOption()
  ],
  examples: ['status .', 'status . --by assignee --due-before +2w'],
  run
} satisfies Command<Own>

async function run(paths: string[], flags: Flags & Own): Promise<void> {
  const {by, count, inherit} = flags
  const filters = filtersOf(flags)
  const files = (await readProject(await findSources(paths, flags), flags))
    .map(({name, sections, unread}) => {
      const checklists = sections.map((section) => ({
        section,
        tasks: selectTasks([section], {today: filters.today, inherit}, filters)
      }))
      return {
        name,
        unread,
        checklists: checklists.filter(({tasks}) => tasks.length > 0),
        tasks: checklists.flatMap(({tasks}) => tasks)
      }
    })
    .filter(({tasks, unread}) => tasks.length + unread.length > 0)
  const all = files.flatMap(({tasks}) => tasks)
  const total = {
    name: 'Total',
    counts: tally(
      all,
      count,
      files.reduce((sum, {unread}) => sum + unread.length, 0)
    ),
    top: true
  }

  if (by) {
    const groups = groupTasks(all, by).map(({name, tasks}) => ({name, counts: tally(tasks, count)}))
    if (flags.json) return printJson(groups.map(({name, counts}) => ({[by]: name ?? null, ...counts})))
    return show([...groups.map(({name, counts}) => ({name: name ?? `(no ${by})`, counts, top: false})), total])
  }

  const counted = files.map(({name, tasks, unread, checklists}) => {
    const hidden = new Map<string | undefined, number>()
    for (const {checklist} of unread) hidden.set(checklist, (hidden.get(checklist) ?? 0) + 1)
    return {
      file: name,
      ...tally(tasks, count, unread.length),
      checklists: checklists.map(({section: {id, title}, tasks}) => ({
        id,
        title,
        ...tally(tasks, count, hidden.get(id))
      }))
    }
  })
  if (flags.json) return printJson(counted)
  show([
    ...counted.flatMap((file) => [
      {name: file.file, counts: file, top: true},
      ...file.checklists.map((counts) => ({name: counts.title, counts, top: false}))
    ]),
    ...(files.length > 1 ? [total] : [])
  ])

  function show(bars: Bar[]): void {
    if (files.length > 0) printRaw(formatBars(bars))
    else if (!process.exitCode) note(flags, 'checklist', 'No tasks')
  }
}
