import type {Priority} from 'checklist-format'
import {
  collapse,
  escapeControls,
  type Item,
  isBlocked,
  isOverdue,
  priorityNames,
  type Status,
  stateTags,
  tagsOf
} from 'checklist-format/internal'
import colors from 'picocolors'
import {usesColor} from './terminal.js'

/** A task as `list --json` prints it. */
export interface Row {
  file: string
  line: number
  checklist: string
  id: string
  text: string
  done: boolean
  state: 'open' | 'done' | Status
  optional: boolean
  blocked: boolean
  overdue: boolean
  pri: Priority
  tags: string[]
  due: string | undefined
  assignee: string | undefined
  recur: string | undefined
  after: string | undefined
}

export function toRow(file: string, item: Item, today: string): Row {
  const {pri = 3, due, assignee, recur} = item.values
  return {
    file,
    line: item.position?.start.line ?? 0,
    checklist: item.section.id,
    id: item.id,
    text: item.text,
    done: item.done,
    state: item.done ? 'done' : (item.status ?? 'open'),
    optional: item.optional,
    blocked: isBlocked(item),
    overdue: isOverdue(item, today),
    pri,
    tags: tagsOf(item),
    due,
    assignee,
    recur,
    after: item.after?.id
  }
}

const marks = {open: ' ', done: 'x', 'in-progress': '/', cancelled: '-'}

export function formatRows(rows: readonly Row[]): string {
  const {cyan, dim, green, red, yellow} = colors.createColors(usesColor(process.stdout))

  const lines = rows.map((row) => {
    const box = `${row.optional ? '?' : ''}[${marks[row.state]}]`
    const details = [
      row.due && `due ${row.due}`,
      row.assignee && `@${row.assignee.replace(/^@/, '')}`,
      row.pri !== 3 && `!${priorityNames[row.pri - 1]}`,
      ...row.tags.filter((tag) => !stateTags.has(tag)).map((tag) => `#${tag}`)
    ].filter(Boolean)
    const tail = [
      details.length > 0 && dim(escapeControls(details.join(' '))),
      row.overdue && red('overdue'),
      row.blocked && yellow('blocked')
    ].filter(Boolean)
    return `${[`${cyan(`${escapeControls(row.file)}:${row.line}`)} ${row.done ? green(box) : box} ${escapeControls(collapse(row.text))}`, ...tail].join('  ')}\n`
  })
  return lines.join('')
}
