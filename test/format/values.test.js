import {parseTick, validateChecklist} from 'checklist-format'
import fc from 'fast-check'
import {expect, test} from 'vitest'
import {awkward, check, checkReached, day, joined, rule} from '../support/arbitraries.js'
import {itemsOf} from '../support/pipeline.js'

function read(key, value) {
  const problems = []
  const [{items}] = parseTick(`- a [${key}:${value}]`, {onProblem: ({reason}) => problems.push(reason)})
  return items[0][key] ?? problems.join()
}

test.each([
  '2027-3-25',
  '2027.03.25',
  '20270325',
  '25th March 2027',
  '25-Mar-2027',
  'march 25 2027',
  'Thu, 25 Mar 2027',
  '25/03/2027',
  '3/25/2027',
  '25. 3. 2027',
  '2027年3月25日',
  '２０２７-０３-２５',
  '2027–03–25',
  '25\u00A0March\u00A02027'
])('%s has one reading', (value) => {
  expect(read('due', value)).toBe('2027-03-25')
})

test.each([
  ['due', '07/07/2027', '2027-07-07'],
  ['due', '2028-02-29', '2028-02-29'],
  ['due', '2027-03-01T09:00+0530', '2027-03-01T09:00+0530'],
  ['due', '01.07.2027', 'ambiguous'],
  ['due', '2100-02-29', 'a date that exists'],
  ['due', 'Mon, 25 Mar 2027', 'a weekday that fits'],
  ['due', '3/25/27', 'a date such as'],
  ['due', '2027-03-01T25:00', 'a date such as'],
  ['recur', 'Monthly', 'FREQ=MONTHLY'],
  [
    'recur',
    'rrule:until=20271231T000000Z; byday=mo, we;freq=weekly;',
    'FREQ=WEEKLY;UNTIL=2027-12-31T00:00:00Z;BYDAY=MO,WE'
  ],
  ['recur', 'FREQ=HOURLY', 'for `FREQ`'],
  ['recur', 'FREQ=DAILY;COUNT=1;COUNT=2', '`COUNT` once'],
  ['recur', 'FREQ=MONTHLY;BYDAY=0MO', 'for `BYDAY`'],
  ['recur', 'FREQ=WEEKLY;BYDAY=1MO', 'a monthly or yearly rule'],
  ['recur', 'FREQ=MONTHLY;BYMONTHDAY=-32', 'from 1 to 31'],
  ['recur', 'FREQ=DAILY;UNTIL=2027-02-30', 'for `UNTIL`'],
  ['recur', 'FREQ=DAILY;WKST=SU', 'only `FREQ`']
])('[%s:%s]', (key, value, expected) => {
  const result = read(key, value)
  expect(result === expected || (result.startsWith('Unexpected') && result.includes(expected)), result).toBe(true)
})

test('any day is read from its English spelling', () => {
  check(200, day, (iso) => {
    for (const locale of ['en-US', 'en-GB'])
      expect(read('due', new Date(iso).toLocaleDateString(locale, {dateStyle: 'full', timeZone: 'UTC'}))).toBe(iso)
  })
})

const datePart = fc.oneof(
  fc.nat(32).map(String),
  fc.constantFrom(
    '2027',
    '0000',
    '02',
    '-',
    '-',
    '/',
    '.',
    ' ',
    ',',
    'T',
    ':',
    '09:00',
    'Z',
    '+',
    'Feb',
    'mon',
    '2027-02-28'
  )
)
const rulePart = fc.oneof(
  fc.nat(32).map(String),
  fc.constantFrom(
    'FREQ=DAILY;',
    'freq=yearly',
    ';',
    ';',
    '=',
    ',',
    ' ',
    'COUNT=',
    'INTERVAL=',
    'BYDAY=',
    'mo',
    'BYMONTHDAY=',
    'UNTIL=2027-03-01',
    'T09:00',
    ':00',
    'Z',
    '.5'
  )
)

/** Parts alone rarely make a valid value, so half of the values are valid ones with a few parts put in. */
const around = (valid, part) =>
  fc.oneof(
    joined(part, 7),
    fc.tuple(valid, fc.nat(40), joined(part, 2)).map(([text, at, more]) => text.slice(0, at) + more + text.slice(at))
  )

test.each([
  ['due', around(fc.oneof(day, fc.constantFrom('Mon, 1 Feb 2027', '28.02.2027', '2027-02-28 9:00 +01')), datePart)],
  ['recur', around(rule, rulePart)]
])('any value for `%s` is refused, or stored in a form that is valid and reads as itself', (key, arbitrary) => {
  checkReached(0.1, 3000, arbitrary, (value, reached) => {
    const [checklist] = parseTick(`- a [${key}:${value}]`)
    const stored = checklist.items[0][key]
    expect(validateChecklist(checklist)).toEqual([])
    if (!stored) return
    reached()
    expect(read(key, stored)).toBe(stored)
  })
})

test('a field reads the same in Markdown and in Tick text', () => {
  check(
    300,
    fc.constantFrom('a', 'tags', 'id', 'dd', 'pri'),
    awkward.filter((value) => !/[[\]]/.test(value)),
    (key, value) => {
      const line = `- [ ] a [${key}:${value}]`
      const {text, ...expected} = parseTick(line)[0].items[0]
      expect(itemsOf(line)).toEqual([{...expected, text: expect.any(String)}])
    }
  )
})
