import {findTasks, setTaskField} from 'mdast-util-checklist'
import rrule from 'rrule'
import {expect, test} from 'vitest'

const obsidian = {dialects: ['obsidian']}
const write = (recur) => setTaskField('- [ ] a', {line: 1}, 'recur', recur, obsidian).slice('- [ ] a '.length)

test.each([
  ['every other week', '🔁 every 2 weeks'],
  ['every Friday', '🔁 every Friday'],
  ['every Mondays and Fri', '🔁 every week on Monday and Friday'],
  ['every month on the 1st and the 15th', '🔁 every month on the 1st and 15th'],
  ['every month on the 1st and 3rd Friday', '🔁 every month on the 1st Friday and 3rd Friday'],
  ['every month on the fourth Monday when done', '🔁 every month on the 4th Monday when done'],
  ['every day in March', '[recur:every day in March]'],
  ['every week until 2027-06-01', '[recur:every week until 2027-06-01]']
])('in a vault, %j is written as %j', (recur, expected) => {
  expect(write(recur)).toBe(expected)
})

test('`rrule` reads each phrase that is written as we read it', () => {
  const starts = ['day', 'other day', '3 days', 'week', 'other week', '2 weeks', 'month', '6 months', 'year', 'weekday']
  const more = ['Monday', 'mon, thu', 'other Friday', 'March', 'March and May', '2nd Tuesday']
  const days = [
    '',
    ' on Monday',
    ' on Sunday, Monday and Friday',
    ' on weekdays',
    ' on the 15th',
    ' on 15',
    ' on the 1st and the 15th',
    ' on the last',
    ' on the last day',
    ' on the 2nd last',
    ' on the second last Friday',
    ' on the first Monday and the last Friday',
    ' on the 1st and 3rd Friday',
    ' on the fifth Monday',
    ' on the 13th and Friday'
  ]
  const partsOf = (options) =>
    rrule.RRule.optionsToString(options)
      .replace(/^RRULE:|;INTERVAL=1\b/g, '')
      .split(';')
      .map((part) => [...new Set(part.split(/[=,]/))].sort().join())
      .sort()
  let compared = 0

  for (const phrase of [...starts, ...more].flatMap((start) =>
    days.flatMap((day) => ['', ' in March'].map((month) => `every ${start}${day}${month}`))
  )) {
    const [{recur}] = findTasks(`- [ ] a [recur:${phrase}]`)
    const [, written] = (recur && /^🔁 (.*)/.exec(write(phrase))) ?? []
    // A plain monthly or yearly phrase is stored as words, not as a rule.
    if (!written || !recur.startsWith('FREQ')) continue
    expect(partsOf(rrule.RRule.parseText(written)), phrase).toEqual(partsOf(rrule.RRule.parseString(recur)))
    compared++
  }
  expect(compared).toBeGreaterThan(120)
})
