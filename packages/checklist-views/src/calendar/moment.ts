import {dayNumberOf, millisecondsPerDay, readClock} from 'checklist-format/internal/dates'
import type {Zone} from './zone.js'

/** A date, or a time of day on a date. */
interface Moment {
  /** What its clock shows, in milliseconds. */
  local: number
  allDay: boolean
  /** The offset from UTC that was written with the time, in milliseconds. */
  offset: number | undefined
  /** The zone for a time with no offset. With neither, the time is local to whoever looks at the calendar. */
  zone?: Zone | undefined
}

/** The zones that entries name with `TZID`. The calendar has to define each of them. */
export interface UsedZones {
  offsets: Set<number>
  /** With the earliest and the latest time that is in it. */
  named?: {zone: Zone; first: number; last: number}
}

const earliest = dayNumberOf('0001-01-01') * millisecondsPerDay
const latest = (dayNumberOf('9999-12-31') + 1) * millisecondsPerDay - 1000

export function toMoment(iso: string, zone?: Zone | undefined): Moment {
  const {local = dayNumberOf(iso) * millisecondsPerDay, offset} = readClock(iso) ?? {}
  return {local, offset, zone, allDay: iso.length === 10}
}

export function offsetOf({local, allDay, offset, zone}: Moment): number | undefined {
  return allDay ? undefined : (offset ?? zone?.offsetOnClock(local))
}

export function startOfDay(moment: Moment): Moment {
  return {...moment, local: dayOf(moment.local) * millisecondsPerDay}
}

export function dayOf(milliseconds: number): number {
  return Math.floor(milliseconds / millisecondsPerDay)
}

/** A value of the type DATE or DATE-TIME. It is in UTC if the moment has an offset or a zone. */
export function formatMoment(moment: Moment): string {
  const offset = offsetOf(moment)
  const clock = formatClock(moment.local - (offset ?? 0))
  return moment.allDay ? clock.slice(0, 8) : clock + (offset === undefined ? '' : 'Z')
}

/** Such as `20270301T160000`. */
export function formatClock(time: number): string {
  return new Date(Math.min(Math.max(time, earliest), latest)).toISOString().replace(/[-:]/g, '').slice(0, 15)
}

/** A property with a date or time. With `zones`, the time is not converted to UTC, and its zone is added to them. */
export function momentLine(name: string, moment: Moment, zones?: UsedZones): string {
  const id = zones && !moment.allDay && useZone(moment, zones)
  if (id) return `${name};TZID=${id}:${formatClock(moment.local)}`
  return `${name}${moment.allDay ? ';VALUE=DATE' : ''}:${formatMoment(moment)}`
}

function useZone({local, offset, zone}: Moment, zones: UsedZones): string | undefined {
  if (offset) {
    zones.offsets.add(offset)
    return `UTC${formatOffset(offset)}`
  }
  if (offset === 0 || !zone) return
  const {first = local, last = local} = zones.named ?? {}
  zones.named = {zone, first: Math.min(first, local), last: Math.max(last, local)}
  return zone.name
}

export function formatOffset(offset: number): string {
  return (offset < 0 ? '-' : '+') + new Date(Math.abs(offset)).toISOString().slice(11, 16).replace(':', '')
}
