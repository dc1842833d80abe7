import {millisecondsPerDay} from 'checklist-format/internal/dates'
import {addTo} from '../overview/overview.js'
import {formatClock, formatOffset, type UsedZones} from './moment.js'
import type {Zone} from './zone.js'

/** A change of a zone's offset. `local` is what the clocks show just before it. */
interface Transition {
  local: number
  from: number
  to: number
}

/** How many years past the last date the changes of a zone are looked up. */
const yearsAhead = 30
const weekdays = ['SU', 'MO', 'TU', 'WE', 'TH', 'FR', 'SA']

/** A `VTIMEZONE` for each offset and zone that the entries name. */
export function zoneLines({offsets, named}: UsedZones): string[] {
  const fixed = [...offsets].flatMap((offset) =>
    definition(`UTC${formatOffset(offset)}`, observance({local: 0, from: offset, to: offset}))
  )
  return named ? [...fixed, ...namedZoneLines(named.zone, named.first, named.last)] : fixed
}

function namedZoneLines(zone: Zone, first: number, last: number): string[] {
  // The database has no changes before 1800, and only repeats its rules after 2100.
  const clampedYear = (time: number): number => Math.min(Math.max(new Date(time).getUTCFullYear(), 1800), 2100)
  const start = Date.UTC(clampedYear(first) - 1, 0)
  const lastYear = clampedYear(last) + yearsAhead
  const offset = zone.offsetAt(start)
  const runs = groupYearly(findTransitions(zone, start, Date.UTC(lastYear + 1, 0)))
  return definition(zone.name, [
    ...observance({local: start, from: offset, to: offset}),
    ...runs.flatMap((run) => observance(run[0] as Transition, yearlyRule(run, lastYear)))
  ])
}

function findTransitions({offsetAt}: Zone, start: number, end: number): Transition[] {
  const step = 7 * millisecondsPerDay
  const transitions: Transition[] = []
  for (let time = start; time < end; time += step) {
    const from = offsetAt(time)
    const to = offsetAt(time + step)
    if (from === to) continue
    let [before, after] = [time, time + step]
    while (after - before > 60_000) {
      const middle = before + Math.floor((after - before) / 120_000) * 60_000
      if (offsetAt(middle) === from) before = middle
      else after = middle
    }
    transitions.push({local: after + from, from, to})
  }
  return transitions
}

/** Group the changes that happen in the same way in consecutive years, such as on the last Sunday of March. */
function groupYearly(transitions: readonly Transition[]): Transition[][] {
  const similar = new Map<string, Transition[]>()
  for (const each of transitions)
    addTo(similar, `${describeDay(each)} ${formatClock(each.local).slice(9)} ${each.from} ${each.to}`, each)

  const runs: Transition[][] = []
  for (const group of similar.values()) {
    for (const [index, each] of group.entries()) {
      const previous = group[index - 1]
      if (previous && yearOf(previous) + 1 === yearOf(each)) runs.at(-1)?.push(each)
      else runs.push([each])
    }
  }
  return runs
}

function yearlyRule(run: readonly Transition[], lastYear: number): string | undefined {
  const last = run.at(-1) as Transition
  // A rule that has held for many years when the search ends is taken to go on.
  const goesOn = yearOf(last) === lastYear && run.length > 10
  const until = goesOn ? '' : `;UNTIL=${formatClock(last.local - last.from)}Z`
  return run.length > 1 ? `RRULE:FREQ=YEARLY;${describeDay(last)}${until}` : undefined
}

function describeDay({local}: Transition): string {
  const date = new Date(local)
  const month = date.getUTCMonth() + 1
  const isLast = new Date(local + 7 * millisecondsPerDay).getUTCMonth() !== date.getUTCMonth()
  return `BYMONTH=${month};BYDAY=${isLast ? -1 : Math.ceil(date.getUTCDate() / 7)}${weekdays[date.getUTCDay()]}`
}

function yearOf({local}: Transition): number {
  return new Date(local).getUTCFullYear()
}

function observance({local, from, to}: Transition, rule?: string | undefined): string[] {
  const kind = to > from ? 'DAYLIGHT' : 'STANDARD'
  return [
    `BEGIN:${kind}`,
    `DTSTART:${formatClock(local)}`,
    ...(rule ? [rule] : []),
    `TZOFFSETFROM:${formatOffset(from)}`,
    `TZOFFSETTO:${formatOffset(to)}`,
    `END:${kind}`
  ]
}

function definition(name: string, observances: readonly string[]): string[] {
  return ['BEGIN:VTIMEZONE', `TZID:${name}`, ...observances, 'END:VTIMEZONE']
}
