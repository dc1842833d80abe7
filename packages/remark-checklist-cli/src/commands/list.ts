import {timeOf} from 'checklist-format/internal'
import {type Flags, type sortKeys, todayOf} from '../flags.js'
import {formatRows, type Row, toRow} from '../output/task-line.js'
import {printJson, printRaw} from '../output/terminal.js'
import {forEachModel} from './models.js'

const sortValues: Record<(typeof sortKeys)[number], (row: Row) => string | number | undefined> = {
  file: (row) => row.file,
  due: (row) => row.due && timeOf(row.due),
  priority: (row) => row.pri,
  assignee: (row) => row.assignee?.replace(/^@/, ''),
  text: (row) => row.text
}

export async function list(paths: string[], flags: Flags): Promise<void> {
  const today = todayOf(flags)
  const rows: Row[] = []

  await forEachModel(paths, flags, (file, {model: {sections}}) => {
    for (const item of sections.flatMap((section) => section.items)) {
      const row = item.group ? undefined : toRow(file, item, today)
      if (row && matches(row, flags)) rows.push(row)
    }
  })

  // The sort is stable, so sorting by the last key first gives each key its turn.
  for (const key of flags.sort?.toReversed() ?? []) {
    const collator =
      key === 'text' || key === 'assignee' ? new Intl.Collator('en', {numeric: true, sensitivity: 'accent'}) : undefined
    rows.sort((left, right) => compare(sortValues[key](left), sortValues[key](right), collator))
  }
  if (flags.json) printJson(rows)
  else printRaw(formatRows(rows))
}

function matches(row: Row, {state, assignee, tag, priority, due, dueBefore, dueAfter, overdue, ready}: Flags): boolean {
  const open = row.state === 'open' || row.state === 'in-progress'
  const day = row.due?.slice(0, 10)
  return (
    (!state ||
      state.some((name) =>
        name === 'open' ? open : name === 'blocked' || name === 'optional' ? row[name] : name === row.state
      )) &&
    (!assignee || assignee.some((name) => isSame(name.replace(/^@/, ''), row.assignee?.replace(/^@/, '') ?? ''))) &&
    (!tag || tag.some((name) => row.tags.some((own) => isSame(name, own)))) &&
    (!priority || priority.includes(row.pri)) &&
    (!due || day === due) &&
    (!dueBefore || (day !== undefined && day < dueBefore)) &&
    (!dueAfter || (day !== undefined && day > dueAfter)) &&
    (!overdue || row.overdue) &&
    (!ready || (open && !row.blocked))
  )
}

function isSame(left: string, right: string): boolean {
  return left.normalize().toLowerCase() === right.normalize().toLowerCase()
}

/** What has no value comes last. */
function compare(
  left: string | number | undefined,
  right: string | number | undefined,
  collator: Intl.Collator | undefined
): number {
  if (collator && typeof left === 'string' && typeof right === 'string') return collator.compare(left, right)
  if (left === right) return 0
  return right === undefined || (left !== undefined && left < right) ? -1 : 1
}
