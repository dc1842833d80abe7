import {
  escapeControls,
  formatProgress,
  type Item,
  isBlocked,
  isOverdue,
  measureProgress,
  type Progress,
  toProgress
} from 'checklist-format/internal'
import colors from 'picocolors'
import {type Flags, todayOf} from '../flags.js'
import {note} from '../output/failure.js'
import {printJson, printRaw, usesColor} from '../output/terminal.js'
import {forEachModel} from './models.js'

interface Counts extends Progress {
  overdue: number
  blocked: number
}

interface FileStatus extends Counts {
  file: string
  checklists: Array<Counts & {id: string; title: string}>
}

const barWidth = 20

export async function status(paths: string[], flags: Flags): Promise<void> {
  const today = todayOf(flags)
  const files: FileStatus[] = []
  const measure = (items: readonly Item[]): Counts => ({
    ...measureProgress(items, flags.count),
    overdue: items.filter((item) => !item.group && isOverdue(item, today)).length,
    blocked: items.filter((item) => !item.group && isBlocked(item)).length
  })

  await forEachModel(paths, flags, (file, {sections}) => {
    const checklists = sections.map(({id, title, items}) => ({id, title, ...measure(items)}))
    if (checklists.length > 0) files.push({file, ...sum(checklists), checklists})
  })

  if (flags.json) return printJson(files)
  if (files.length === 0) return process.exitCode ? undefined : note(flags, 'checklist', 'No tasks')

  const rows = files.flatMap((file) => [
    {name: file.file, counts: file as Counts, top: true},
    ...file.checklists.map((counts) => ({name: counts.title, counts, top: false}))
  ])
  if (files.length > 1) rows.push({name: 'Total', counts: sum(files), top: true})
  const width = rows.reduce((widest, {counts}) => Math.max(widest, formatProgress(counts).length), 0)
  const {bold, dim, green, red, yellow} = colors.createColors(usesColor(process.stdout))

  // Names come last, so that the columns line up whatever the width of their characters.
  const lines = rows.map(({name, counts, top}) => {
    const filled = Math.floor(((counts.percent ?? 0) * barWidth) / 100)
    const label = escapeControls(name)
    const alerts = [
      counts.overdue > 0 && red(`${counts.overdue} overdue`),
      counts.blocked > 0 && yellow(`${counts.blocked} blocked`)
    ]
      .filter(Boolean)
      .join(', ')
    const bar = green('█'.repeat(filled)) + dim('░'.repeat(barWidth - filled))
    return `${bar}  ${formatProgress(counts).padEnd(width)}  ${top ? bold(label) : `  ${label}`}${alerts && `  (${alerts})`}\n`
  })
  printRaw(lines.join(''))
}

function sum(parts: readonly Counts[]): Counts {
  const add = (key: 'done' | 'total' | 'overdue' | 'blocked'): number =>
    parts.reduce((total, part) => total + part[key], 0)
  return {...toProgress(add('done'), add('total')), overdue: add('overdue'), blocked: add('blocked')}
}
