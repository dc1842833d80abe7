import {escapeControls} from 'checklist-format/internal/base'
import {
  type Count,
  formatProgress,
  type Item,
  isBlocked,
  isOverdue,
  measureProgress,
  type Progress,
  toProgress
} from 'checklist-format/internal/model'
import colors from 'picocolors'
import {note} from '../output/failure.js'
import {printJson, printRaw, usesColor} from '../output/terminal.js'
import {forEachModel} from '../parse/models.js'
import type {Command} from '../program/command.js'
import {type Flags, todayOf} from '../program/flags.js'
import {countOption, jsonOption} from '../program/options.js'

/** What progress does not show. */
const extras = ['overdue', 'blocked', 'unread', 'cancelled', 'optional'] as const

type Counts = Progress & Record<(typeof extras)[number], number>

interface FileStatus extends Counts {
  file: string
  checklists: Array<Counts & {id: string; title: string}>
}

const barWidth = 20

interface Own {
  count?: Count
  json?: boolean
}

export default {
  description: 'show progress for each file and checklist',
  options: [countOption(), jsonOption()],
  examples: ['status .'],
  run
} satisfies Command<Own>

async function run(paths: string[], flags: Flags & Own): Promise<void> {
  const today = todayOf(flags)
  const files: FileStatus[] = []
  const measure = (items: readonly Item[], unread: number): Counts => {
    const count = (test: (item: Item) => boolean): number => items.filter((item) => !item.group && test(item)).length
    return {
      ...measureProgress(items, flags.count),
      overdue: count((item) => isOverdue(item, today)),
      blocked: count(isBlocked),
      unread,
      cancelled: count((item) => item.status === 'cancelled'),
      optional: count((item) => item.optional && item.status !== 'cancelled')
    }
  }

  await forEachModel(paths, flags, (file, {model, unread}) => {
    const checklists = model.sections.map((section) => ({
      id: section.id,
      title: section.title,
      ...measure(section.items, unread.filter((line) => line.checklist === section.id).length)
    }))
    if (checklists.length + unread.length > 0) files.push({file, ...sum(checklists), unread: unread.length, checklists})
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
  const tones = {overdue: red, blocked: yellow, unread: red, cancelled: dim, optional: dim}

  // Names come last, so that the columns line up whatever the width of their characters.
  const lines = rows.map(({name, counts, top}) => {
    const filled = Math.floor(((counts.percent ?? 0) * barWidth) / 100)
    const label = escapeControls(name)
    const alerts = extras.flatMap((key) => (counts[key] > 0 ? tones[key](`${counts[key]} ${key}`) : [])).join(', ')
    const bar = green('█'.repeat(filled)) + dim('░'.repeat(barWidth - filled))
    return `${bar}  ${formatProgress(counts).padEnd(width)}  ${top ? bold(label) : `  ${label}`}${alerts && `  (${alerts})`}\n`
  })
  printRaw(lines.join(''))
}

function sum(parts: readonly Counts[]): Counts {
  const add = (key: Exclude<keyof Counts, 'percent'>): number => parts.reduce((total, part) => total + part[key], 0)
  return {
    ...toProgress(add('done'), add('total')),
    ...Object.fromEntries(extras.map((key) => [key, add(key)]))
  } as Counts
}
