import type {OptionCheck} from 'checklist-format/internal/base'
import {millisecondsPerDay} from 'checklist-format/internal/dates'

/** A time zone of the IANA database, such as `Europe/Madrid`. All times and offsets are in milliseconds. */
export interface Zone {
  name: string
  /** The offset from UTC at an instant. */
  offsetAt(instant: number): number
  /** The offset from UTC when the clocks of the zone show this time. */
  offsetOnClock(local: number): number
}

export const zoneName: OptionCheck = {
  // Newer versions of Node also take an offset such as `+01:00`, which is no name for a calendar.
  test: (value) => typeof value === 'string' && /^[a-z][\w/+-]*$/i.test(value) && isKnown(value),
  expected: 'the name of a time zone, such as `Europe/Madrid`'
}

export function createZone(name: string): Zone {
  const format = new Intl.DateTimeFormat('en', {timeZone: name, timeZoneName: 'longOffset'})
  const resolved = format.resolvedOptions().timeZone

  function offsetAt(instant: number): number {
    const [, sign, hours = 0, minutes = 0] = /([+−-])(\d\d):(\d\d)/.exec(format.format(instant)) ?? []
    return (sign === '+' ? 1 : -1) * (Number(hours) * 60 + Number(minutes)) * 60_000 || 0
  }

  // As in RFC 5545, a time that the clocks skip or repeat has the offset from before the change.
  function offsetOnClock(local: number): number {
    const before = offsetAt(local - millisecondsPerDay)
    const after = offsetAt(local + millisecondsPerDay)
    return offsetAt(local - before) !== before && offsetAt(local - after) === after ? after : before
  }

  // `Intl` corrects the case of a name, but it also swaps some names for older ones, such as `Asia/Calcutta`.
  return {name: resolved.toLowerCase() === name.toLowerCase() ? resolved : name, offsetAt, offsetOnClock}
}

function isKnown(name: string): boolean {
  try {
    createZone(name)
    return true
  } catch {
    return false
  }
}
