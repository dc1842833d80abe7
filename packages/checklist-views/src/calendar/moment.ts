import {dayNumberOf, millisecondsPerDay, readClock} from 'checklist-format/internal/dates'

/** A date, or a time of day on one. */
export interface Moment {
  /** What its clock reads, in milliseconds. */
  local: number
  allDay: boolean
  /** From UTC, in milliseconds. A time with none is that of whoever looks at the calendar. */
  offset: number | undefined
}

const first = dayNumberOf('0001-01-01') * millisecondsPerDay
const last = (dayNumberOf('9999-12-31') + 1) * millisecondsPerDay - 1000

export function toMoment(iso: string): Moment {
  const {local = dayNumberOf(iso) * millisecondsPerDay, offset} = readClock(iso) ?? {}
  return {local, offset, allDay: iso.length === 10}
}

export function startOfDay(moment: Moment): Moment {
  return {...moment, local: dayOf(moment.local) * millisecondsPerDay}
}

export function dayOf(milliseconds: number): number {
  return Math.floor(milliseconds / millisecondsPerDay)
}

/** A value of the type DATE or DATE-TIME, in UTC if it has an offset. */
export function formatMoment({local, allDay, offset}: Moment): string {
  const digits = new Date(Math.min(Math.max(local - (offset ?? 0), first), last)).toISOString().replace(/[-:]/g, '')
  return allDay ? digits.slice(0, 8) : digits.slice(0, 15) + (offset === undefined ? '' : 'Z')
}

/** A property. With `zones`, a time stays on its own clock, and its offset is added to them. */
export function momentLine(name: string, moment: Moment, zones?: Set<number>): string {
  if (!zones || !moment.offset) return `${name}${moment.allDay ? ';VALUE=DATE' : ''}:${formatMoment(moment)}`
  zones.add(moment.offset)
  return `${name};TZID=UTC${formatOffset(moment.offset)}:${formatMoment({...moment, offset: undefined})}`
}

export function zoneLines(offset: number): string[] {
  const text = formatOffset(offset)
  return [
    'BEGIN:VTIMEZONE',
    `TZID:UTC${text}`,
    'BEGIN:STANDARD',
    'DTSTART:19700101T000000',
    `TZOFFSETFROM:${text}`,
    `TZOFFSETTO:${text}`,
    'END:STANDARD',
    'END:VTIMEZONE'
  ]
}

function formatOffset(offset: number): string {
  return (offset < 0 ? '-' : '+') + new Date(Math.abs(offset)).toISOString().slice(11, 16).replace(':', '')
}
