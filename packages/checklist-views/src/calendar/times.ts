import {millisecondsPerDay} from 'checklist-format/internal/dates'
import type {Row} from 'checklist-format/internal/rows'
import {dayOf, formatMoment, momentLine, startOfDay, toMoment, type UsedZones} from './moment.js'
import type {Zone} from './zone.js'

/** How the times of one calendar are written. */
export interface Clock {
  /** The zone of times that have no offset. */
  zone: Zone | undefined
  zones: UsedZones
}

const statuses = {open: 'NEEDS-ACTION', 'in-progress': 'IN-PROCESS', done: 'COMPLETED', cancelled: 'CANCELLED'}

export function eventLines(row: Row, repeats: boolean, {zone, zones}: Clock): string[] {
  const due = toMoment(row.due as string, zone)
  // A series in UTC would not follow daylight saving time, and its weekdays could be other days than those of the rule.
  const needsZone = due.offset === undefined || dayOf(due.local) !== dayOf(due.local - due.offset)
  const end = {...due, local: due.local + millisecondsPerDay}
  return [
    momentLine('DTSTART', due, repeats && needsZone ? zones : undefined),
    ...(due.allDay && formatMoment(end) !== formatMoment(due) ? [momentLine('DTEND', end)] : []),
    'TRANSP:TRANSPARENT'
  ]
}

export function todoLines(row: Row, repeats: boolean, clock: Clock): string[] {
  const lines = [...(repeats ? seriesLines(row, clock) : spanLines(row, clock)), `STATUS:${statuses[row.state]}`]
  if (row.done && row.completed) {
    // `COMPLETED` must be a time in UTC, and noon is on the same day almost everywhere.
    const {local, allDay, offset, zone} = toMoment(row.completed, clock.zone)
    const time = allDay
      ? {local: local + millisecondsPerDay / 2, offset: 0}
      : {local, offset: offset ?? zone?.offsetOnClock(local) ?? 0}
    lines.push(momentLine('COMPLETED', {...time, allDay: false}))
  }
  return lines
}

/** `DTSTART` must be of the same kind as `DUE`, and earlier. */
function spanLines(row: Row, {zone}: Clock): string[] {
  const [start, due] = [row.start ?? row.scheduled, row.due].map((date) => (date ? toMoment(date, zone) : undefined))
  if (!due) return start ? [momentLine('DTSTART', start)] : []
  const isFloating = due.offset === undefined && !zone
  const alike = start && {...due, local: start.local, offset: isFloating ? undefined : (start.offset ?? due.offset)}
  return [
    ...(alike && formatMoment(alike) < formatMoment(due) ? [momentLine('DTSTART', alike)] : []),
    momentLine('DUE', due)
  ]
}

/** A rule counts from `DTSTART`, which must be before `DUE`. So each occurrence starts at the start of its due day. */
function seriesLines(row: Row, {zone, zones}: Clock): string[] {
  if (!row.due) return [momentLine('DTSTART', toMoment(String(row.scheduled ?? row.start), zone), zones)]
  const due = toMoment(row.due, zone)
  const start = {...startOfDay(due), allDay: false}
  const local = due.allDay ? start.local + millisecondsPerDay - 1000 : Math.max(due.local, start.local + 1000)
  return [momentLine('DTSTART', start, zones), momentLine('DUE', {...start, local}, zones)]
}
