import {type Status, type StatusOptions, toStatus} from 'checklist-views/internal'
import type {Command} from '../flags/command.js'
import {filterOptions, filtersOf, jsonOption, viewOptions} from '../flags/common.js'
import {type Bar, formatBars} from '../output/bars.js'
import {note} from '../output/failure.js'
import type {Run} from '../output/run.js'
import {printJson, printRaw} from '../output/terminal.js'
import {formatTitle} from '../output/title.js'
import {readProject} from '../read/project.js'

interface Options extends StatusOptions {
  json?: boolean
}

export default {
  description: 'show progress for each file and checklist',
  flags: {
    Output: [...viewOptions('status'), jsonOption()],
    Filters: filterOptions()
  },
  examples: ['status .', 'status . --by assignee --due-before +2w'],
  run: status
} satisfies Command<Options>

async function status(paths: string[], options: Options, run: Run): Promise<void> {
  const {by, total, limit, title, json} = options
  const onMessage = ({reason}: {reason: string}): void => note(run, 'checklist', reason)
  const result = toStatus(await readProject(paths, run), {...filtersOf(options), by, total, limit, onMessage})
  if (json) printJson(toJson(result, options))
  else if (!result.isEmpty || (total && !process.exitCode))
    printRaw(formatTitle(title) + formatBars(toBars(result, options)))
  else if (!process.exitCode) note(run, 'checklist', 'No tasks')
  if (result.note) note(run, 'checklist', result.note)
}

function toJson({files, groups, total}: Status, {by, total: onlyTotal}: Options): object {
  if (onlyTotal) return total
  if (by) return groups.map(({name, counts}) => ({[by]: name ?? null, ...counts}))
  return files.map(({file, counts, checklists, countOf}) => ({
    file: file.name,
    ...counts,
    checklists: checklists.map((section) => ({id: section.id, title: section.title, ...countOf(section)}))
  }))
}

function toBars({files, groups, total, showsTotal}: Status, {by}: Options): Bar[] {
  return [
    ...files.flatMap(({file, counts, checklists, countOf}) => [
      {name: file.name, counts, top: true},
      ...checklists.map((section) => ({name: section.title, counts: countOf(section), top: false}))
    ]),
    ...groups.map(({name, counts}) => ({name: name ?? `(no ${by})`, counts, top: false})),
    ...(showsTotal ? [{name: 'Total', counts: total, top: true}] : [])
  ]
}
