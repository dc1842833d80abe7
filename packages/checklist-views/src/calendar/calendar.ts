import {describeRecurrence, type TextProblem} from 'checklist-format'
import {boolean, quote} from 'checklist-format/internal/base'
import {millisecondsPerDay} from 'checklist-format/internal/dates'
import {stateTags} from 'checklist-format/internal/fields'
import {type Item, isOpen, placeOf} from 'checklist-format/internal/model'
import type {Row} from 'checklist-format/internal/rows'
import {createOverview, type Project, type Task, type ViewOptions} from '../overview/overview.js'
import {joinLines, toText} from './lines.js'
import {dayOf, formatMoment, type Moment, momentLine, startOfDay, toMoment, zoneLines} from './moment.js'
import {isExpressible, toRecurrenceRule} from './repeat.js'
import {createUids} from './uid.js'

export interface CalendarOptions extends ViewOptions {
  /** Make a to-do for every task, in place of an event for each open task with a due date. Default: `false`. */
  readonly todo?: boolean | null | undefined
}

const statuses = {open: 'NEEDS-ACTION', 'in-progress': 'IN-PROCESS', done: 'COMPLETED', cancelled: 'CANCELLED'}
/** In RFC 5545, 1 to 4 are high and 6 to 9 low. */
const priorities = {1: 1, 2: 3, 3: undefined, 4: 9}

/** An event for each open task with a due date, or a to-do for every task. */
export function toCalendar(project: Project, given?: CalendarOptions | null | undefined): string {
  const {files, today, stablePath} = createOverview('toCalendar', project, given, {todo: boolean})
  const options = given ?? {}
  const kind = options.todo ? 'VTODO' : 'VEVENT'
  const stamp = formatMoment({...toMoment(today), allDay: false, offset: toMoment(today).offset ?? 0})
  const zones = new Set<number>()
  const paths = new Set<string>()
  const components: string[] = []

  for (const {file, tasks} of files) {
    const uids = createUids(file, stablePath(file), paths)
    const chosen = options.todo ? tasks : tasks.filter(({item, row}) => isOpen(item) && row.due)
    if (chosen.length === 0) continue
    const present = new Set<Item | undefined>(chosen.map(({item}) => item))
    const problems: TextProblem[] = []

    for (const task of chosen) {
      const {item, row} = task
      const rule = ruleOf(task, options, problems)
      const lines = [
        `BEGIN:${kind}`,
        `UID:${uids.get(item)}`,
        `DTSTAMP:${stamp}`,
        ...(options.todo ? todoLines(row, rule, zones) : eventLines(toMoment(row.due as string), rule, zones)),
        ...(rule ? [`RRULE:${rule}`] : []),
        ...contentLines(task),
        ...(options.todo && present.has(item.parent) ? [`RELATED-TO:${uids.get(item.parent as Item)}`] : []),
        `END:${kind}`
      ]
      components.push(joinLines(lines))
    }
    for (const {reason, place} of problems) options.onMessage?.({file: file.name, reason, place})
  }

  if (components.length === 0) {
    options.onMessage?.({
      reason: options.todo ? 'No tasks' : 'No open task has a due date; `--todo` exports every task'
    })
    // A calendar must have a component, and an empty one must still replace the last export.
    zones.add(0)
  }
  const head = [
    'BEGIN:VCALENDAR',
    'VERSION:2.0',
    'PRODID:-//remark-checklist//checklist//EN',
    ...(options.title ? ['NAME', 'X-WR-CALNAME'].map((name) => `${name}:${toText(String(options.title))}`) : []),
    ...[...zones].flatMap(zoneLines)
  ]
  return joinLines(head) + components.join('') + joinLines(['END:VCALENDAR'])
}

/** Only an open task repeats: a ticked one has handed its rule to its copy. */
function ruleOf({item, row}: Task, {todo}: CalendarOptions, problems: TextProblem[]): string | undefined {
  const date = row.due ?? row.scheduled ?? row.start
  if (!row.recur || !isOpen(item)) return
  // `UNTIL` must be of the same kind as `DTSTART`, which `seriesLines` gives a time of day.
  if (date && isExpressible(row.recur)) return toRecurrenceRule(row.recur, date, Boolean(todo && row.due))
  problems.push({
    ruleId: 'left-out',
    reason: `iCalendar cannot hold ${quote(row.recur)}${date ? '' : ' without a date'}, so only this occurrence is exported`,
    place: placeOf(item, 'recur')
  })
}

function eventLines(due: Moment, rule: string | undefined, zones: Set<number>): string[] {
  // A rule names the days of its own clock, which in UTC may be others.
  const shifts = dayOf(due.local) !== dayOf(due.local - (due.offset ?? 0))
  const end = {...due, local: due.local + millisecondsPerDay}
  return [
    momentLine('DTSTART', due, rule && shifts ? zones : undefined),
    ...(due.allDay && formatMoment(end) !== formatMoment(due) ? [momentLine('DTEND', end)] : []),
    'TRANSP:TRANSPARENT'
  ]
}

function todoLines(row: Row, rule: string | undefined, zones: Set<number>): string[] {
  const lines = [...(rule ? seriesLines(row, zones) : spanLines(row)), `STATUS:${statuses[row.state]}`]
  if (row.done && row.completed) {
    // It must be a time in UTC, and noon is on the same day almost everywhere.
    const {local, allDay, offset = 0} = toMoment(row.completed)
    lines.push(momentLine('COMPLETED', {local: local + (allDay ? millisecondsPerDay / 2 : 0), allDay: false, offset}))
  }
  return lines
}

/** `DTSTART` must be of the same kind as `DUE`, and earlier. */
function spanLines(row: Row): string[] {
  const [start, due] = [row.start ?? row.scheduled, row.due].map((date) => (date ? toMoment(date) : undefined))
  if (!due) return start ? [momentLine('DTSTART', start)] : []
  const alike = start && {
    ...due,
    local: start.local,
    offset: due.offset === undefined ? undefined : (start.offset ?? due.offset)
  }
  return [
    ...(alike && formatMoment(alike) < formatMoment(due) ? [momentLine('DTSTART', alike)] : []),
    momentLine('DUE', due)
  ]
}

/** A rule counts from `DTSTART`, which must be before `DUE`. So each occurrence starts as its due day does. */
function seriesLines(row: Row, zones: Set<number>): string[] {
  if (!row.due) return [momentLine('DTSTART', toMoment(String(row.scheduled ?? row.start)), zones)]
  const due = toMoment(row.due)
  const start = {...startOfDay(due), allDay: false}
  const local = due.allDay ? start.local + millisecondsPerDay - 1000 : Math.max(due.local, start.local + 1000)
  return [momentLine('DTSTART', start, zones), momentLine('DUE', {...start, local}, zones)]
}

function contentLines({item, row}: Task): string[] {
  const tags = row.tags.filter((tag) => !stateTags.has(tag))
  const after = item.dependencies.map(({id, target}) => target?.text ?? id)
  const description = [
    item.notes && `${item.notes}\n`,
    row.assignees.length > 0 && `Assigned to ${row.assignees.join(', ')}`,
    row.start && `Starts ${row.start}`,
    row.recur && `Repeats ${describeRecurrence(row.recur)}`,
    ...after.map((text) => `After: ${text}`),
    `${item.section.title} (${row.file})`
  ]
  return [
    `SUMMARY:${toText(row.text)}`,
    `DESCRIPTION:${toText(description.filter(Boolean).join('\n'))}`,
    ...(tags.length > 0 ? [`CATEGORIES:${tags.map(toText).join()}`] : []),
    ...(priorities[row.pri] ? [`PRIORITY:${priorities[row.pri]}`] : [])
  ]
}
