import {describeRecurrence} from 'checklist-format'
import {quote} from 'checklist-format/internal/base'
import {stateTags} from 'checklist-format/internal/fields'
import {type Item, isOpen, placeOf} from 'checklist-format/internal/model'
import {
  createOverview,
  filesWithTasks,
  type Overview,
  type Project,
  type Task,
  type ViewOptions
} from '../overview/overview.js'
import {joinLines, toText} from './lines.js'
import {formatClock, toMoment} from './moment.js'
import {findRest, isExpressible, toRecurrenceRule} from './repeat.js'
import {type Clock, eventLines, todoLines} from './times.js'
import {createUids, toUuid} from './uid.js'
import {createZone, zoneName} from './zone.js'
import {zoneLines} from './zone-lines.js'

export interface CalendarOptions extends ViewOptions {
  /** Make a to-do for every task, in place of an event for each open task with a due date. Default: `false`. */
  readonly todo?: boolean | null | undefined
  /** The zone of times that have no offset, such as `'Europe/Madrid'`. Default: none; they are local to each reader. */
  readonly timezone?: string | null | undefined
}

interface Context extends Clock, Pick<Overview, 'textOf'> {
  options: CalendarOptions
  /** The lines that say when the calendar was made. */
  stamp: string[]
}

/** In RFC 5545, 1 to 4 are high and 6 to 9 low. */
const priorities = {1: 1, 2: 3, 3: undefined, 4: 9}

/** An iCalendar file with an event for each open task that has a due date, or with a to-do for every task. */
export function toCalendar(project: Project, given?: CalendarOptions | null | undefined): string {
  const overview = createOverview('toCalendar', project, given, {
    todo: 'boolean',
    timezone: zoneName
  })
  const {files, today, stablePath, textOf} = overview
  const byFile = new Map(filesWithTasks(overview).map(({file, tasks}) => [file, tasks]))
  const options = given ?? {}
  const zone = options.timezone ? createZone(options.timezone) : undefined
  const context: Context = {options, zone, zones: {offsets: new Set()}, stamp: stampLines(today), textOf}
  const paths = new Set<string>()

  const entries = files.flatMap((file) => {
    const tasks = byFile.get(file) ?? []
    // Files from two repositories can have the same path.
    const stable = stablePath(file)
    const path = paths.has(stable) ? String(file.realPath) : stable
    paths.add(path)
    const chosen = options.todo ? tasks : tasks.filter(({item, row}) => isOpen(item) && row.due)
    return chosen.length > 0 ? toEntries(chosen, createUids(file, path), context) : []
  })

  if (entries.length === 0) {
    options.onMessage?.({
      reason: options.todo ? 'No tasks' : 'No open task has a due date; `--todo` exports every task'
    })
    // A calendar must have at least one component, and an empty calendar must still replace the last export.
    context.zones.offsets.add(0)
  }
  const head = [
    'BEGIN:VCALENDAR',
    'VERSION:2.0',
    'PRODID:-//remark-checklist//checklist//EN',
    ...(options.title ? ['NAME', 'X-WR-CALNAME'].map((name) => `${name}:${toText(String(options.title))}`) : []),
    ...zoneLines(context.zones)
  ]
  return joinLines(head) + entries.join('') + joinLines(['END:VCALENDAR'])
}

/** Calendars replace an entry only by one with a higher `SEQUENCE`. Seconds since 2020 fit its 32 bits until 2088. */
function stampLines(today: string): string[] {
  const {local, offset = 0} = toMoment(today)
  const seconds = Math.floor((local - offset - Date.UTC(2020, 0)) / 1000)
  return [`DTSTAMP:${formatClock(local - offset)}Z`, `SEQUENCE:${Math.min(Math.max(seconds, 0), 2 ** 31 - 1)}`]
}

function toEntries(tasks: readonly Task[], uids: ReadonlyMap<Item, string>, context: Context): string[] {
  const {todo} = context.options
  const kind = todo ? 'VTODO' : 'VEVENT'
  const present = new Set<Item | undefined>(tasks.map(({item}) => item))

  return tasks
    .flatMap((task) => splitSeries(task, String(uids.get(task.item))))
    .map(([task, uid]) => {
      const {item, row} = task
      const rule = ruleOf(task, context)
      return joinLines([
        `BEGIN:${kind}`,
        `UID:${uid}`,
        ...context.stamp,
        ...(todo ? todoLines : eventLines)(row, rule !== undefined, context),
        ...(rule ? [`RRULE:${rule}`] : []),
        ...contentLines(task, context),
        ...(todo && present.has(item.parent) ? [`RELATED-TO:${uids.get(item.parent as Item)}`] : []),
        `END:${kind}`
      ])
    })
}

/** An occurrence on a day that its rule does not name becomes an entry of its own. The rest of the series keeps the UID. */
function splitSeries({item, row}: Task, uid: string): Array<[Task, uid: string]> {
  const key = (['due', 'scheduled', 'start'] as const).find((each) => row[each])
  const rest = key && row.recur && isOpen(item) && isExpressible(row.recur) && findRest(row.recur, String(row[key]))
  if (!rest) return [[{item, row}, uid]]
  return [
    [{item, row: {...row, recur: undefined}}, toUuid([uid, 'once'])],
    [
      {item, row: {...row, state: 'open', scheduled: undefined, start: undefined, recur: rest.recur, [key]: rest.date}},
      uid
    ]
  ]
}

/** Only an open task repeats, because the copy of a ticked one carries the series on. */
function ruleOf({item, row}: Task, {options, zone}: Context): string | undefined {
  const date = row.due ?? row.scheduled ?? row.start
  if (!row.recur || !isOpen(item)) return
  // `UNTIL` must be of the same kind as `DTSTART`, which for a to-do with a due date has a time of day.
  if (date && isExpressible(row.recur)) return toRecurrenceRule(row.recur, date, Boolean(options.todo && row.due), zone)
  options.onMessage?.({
    file: String(row.file),
    reason: `iCalendar cannot hold ${quote(row.recur)}${date ? '' : ' without a date'}, so only this occurrence is exported`,
    place: placeOf(item, 'recur')
  })
}

function contentLines({item, row}: Task, {textOf}: Context): string[] {
  const tags = row.tags.filter((tag) => !stateTags.has(tag))
  const after = item.dependencies.map(({id, target}) => (target ? textOf(target) : id))
  const description = [
    item.notes && `${item.notes}\n`,
    row.assignees.length > 0 && `Assigned to ${row.assignees.join(', ')}`,
    row.start && `Starts ${row.start}`,
    row.recur && `Repeats ${describeRecurrence(row.recur)}`,
    ...after.map((text) => `After: ${text}`),
    `${item.section.title} (${row.file})`
  ]
  return [
    `SUMMARY:${toText(textOf(item))}`,
    `DESCRIPTION:${toText(description.filter(Boolean).join('\n'))}`,
    ...(tags.length > 0 ? [`CATEGORIES:${tags.map(toText).join()}`] : []),
    ...(priorities[row.pri] ? [`PRIORITY:${priorities[row.pri]}`] : [])
  ]
}
