import {execFileSync} from 'node:child_process'
import {describeRecurrence, nextOccurrence} from 'checklist-format'
import fc from 'fast-check'
import rrule from 'rrule'
import {expect, test} from 'vitest'
import {check, day, rule} from '../support/arbitraries.js'

test.each([
  ['FREQ=MONTHLY', '2027-01-31', '2027-03-31'],
  ['every month', '2027-01-31', '2027-02-28'],
  ['Every Year', '2028-02-29', '2029-02-28'],
  ['every other Tuesday', '2027-03-02', '2027-03-16'],
  ['every month on the first and third Monday', '2027-03-01', '2027-03-15'],
  ['every year on the last day of February', '2027-03-01', '2028-02-29'],
  ['every weekday until 2027-03-05', '2027-03-05', undefined],
  ['FREQ=YEARLY', '2096-02-29', '2104-02-29'],
  ['FREQ=YEARLY;BYMONTHDAY=15', '2027-03-15', '2028-03-15'],
  ['FREQ=WEEKLY;BYDAY=MO', '2027-03-01T23:30:00-08:00', '2027-03-08T23:30:00-08:00'],
  ['FREQ=WEEKLY;INTERVAL=2;BYDAY=MO,SU', '2027-03-07', '2027-03-15'],
  ['FREQ=DAILY;UNTIL=2027-03-02', '2027-03-01T23:00:00Z', '2027-03-02T23:00:00Z'],
  ['FREQ=DAILY;UNTIL=2027-03-02T12:00:00Z', '2027-03-01T09:00:00-05:00', undefined],
  ['FREQ=DAILY;COUNT=1', '2027-03-01', undefined],
  ['FREQ=DAILY', '9999-12-31', undefined],
  [`FREQ=MONTHLY;INTERVAL=${'9'.repeat(400)}`, '2027-03-01', undefined],
  ['FREQ=DAILY;INTERVAL=7;BYDAY=TU', '2027-03-01', undefined],
  ['FREQ=MONTHLY;INTERVAL=12;BYMONTHDAY=30', '2027-02-01', undefined],
  ['FREQ=DAILY;INTERVAL=7;BYDAY=TU;BYMONTHDAY=1', '2027-03-01', undefined]
])('%.50s from %s', (recur, due, expected) => {
  expect(nextOccurrence(recur, due)).toBe(expected)
})

test('`when done` counts from the day of the tick', () => {
  expect(nextOccurrence('weekly when done', '2027-05-01T09:00Z', '2027-03-10')).toBe('2027-03-17T09:00Z')
})

test.each([
  'every',
  'every 2 weekdays',
  'every 2nd Tuesday',
  'every week on',
  'every blue moon',
  'every month on the 32nd'
])('`%s` is no rule', (phrase) => {
  expect(() => describeRecurrence(phrase)).toThrow('Unexpected recurrence')
})

test('months, and numbered and negative days, agree with rrule', () => {
  const part = fc.constantFrom(
    'BYDAY=2TU',
    'BYDAY=-1FR,1MO',
    'BYDAY=5SU',
    'BYMONTHDAY=-1',
    'BYMONTHDAY=-3,10',
    'BYDAY=WE'
  )
  const months = fc.constantFrom('', ';BYMONTH=2', ';BYMONTH=4,12')
  check(150, fc.constantFrom('MONTHLY', 'YEARLY'), part, months, day, (frequency, days, month, due) => {
    fc.pre(frequency === 'MONTHLY' || month !== '' || days.startsWith('BYDAY'))
    const recur = `FREQ=${frequency};${days}${month}`
    const expected = new rrule.RRule({...rrule.RRule.parseString(recur), dtstart: new Date(due)}).after(new Date(due))
    expect(nextOccurrence(recur, due)).toBe(expected.toISOString().slice(0, 10))
  })
})

test('a bad rule or date throws', () => {
  expect(() => nextOccurrence('FREQ=DAILY;INTERVAL=0', '2027-03-01')).toThrow('a whole number from 1 for `INTERVAL`')
  expect(() => nextOccurrence('daily', '2027-02-30')).toThrow('ISO 8601')
})

test.each(['Pacific/Kiritimati', 'Pacific/Pago_Pago'])('weekdays do not shift in %s', (TZ) => {
  const code =
    "import {nextOccurrence} from 'checklist-format'; console.log(nextOccurrence('FREQ=WEEKLY;BYDAY=MO', '2027-03-07'))"
  expect(
    execFileSync(process.execPath, ['--input-type=module', '-e', code], {env: {...process.env, TZ}, encoding: 'utf8'})
  ).toBe('2027-03-08\n')
})

test('agrees with rrule in UTC', () => {
  check(400, rule, day, fc.nat(900), (recur, start, days) => {
    // rrule does not count a start that the rule misses, and searches until the year 9999 where none matches.
    const due = nextOccurrence(recur.replace(/;(?:COUNT|UNTIL)=[^;]+/g, ''), start)
    fc.pre(due !== undefined && due < '2200')
    const options = rrule.RRule.parseString(recur.replace(/UNTIL=(\d+)-(\d+)-(\d+)/, 'UNTIL=$1$2$3T000000Z'))
    if (/YEARLY.*BYMONTHDAY/.test(recur)) options.bymonth = Number(due.slice(5, 7))
    const after = new Date(Date.parse(due) + days * 86_400_000 * (days % 2))
    const expected = new rrule.RRule({...options, dtstart: new Date(due)}).after(after)
    expect(nextOccurrence(recur, due, after.toISOString().slice(0, 10))).toBe(expected?.toISOString().slice(0, 10))
  })
})

test('finds a match wherever a search day by day does', () => {
  check(
    200,
    fc.integer({min: 1, max: 14}),
    fc.nat(6),
    fc.integer({min: 1, max: 31}),
    day,
    (interval, weekday, monthDay, due) => {
      const recur = `FREQ=DAILY;INTERVAL=${interval};BYDAY=${'SUMOTUWETHFRSA'.substr(weekday * 2, 2)};BYMONTHDAY=${monthDay}`
      const days = Array.from(
        {length: 6000},
        (_, index) => new Date(Date.parse(due) + (index + 1) * interval * 86_400_000)
      )
      const expected = days.find((date) => date.getUTCDay() === weekday && date.getUTCDate() === monthDay)
      fc.pre(expected !== undefined)
      expect(nextOccurrence(recur, due)).toBe(expected.toISOString().slice(0, 10))
    }
  )
})

test.each([
  ['daily', 'every day'],
  ['FREQ=MONTHLY;BYDAY=-2FR when done', 'every month on the 2nd last Friday when done'],
  ['FREQ=YEARLY;BYMONTH=2;BYMONTHDAY=-1', 'every year on the last day in February'],
  ['FREQ=DAILY;BYDAY=MO,TU,WE,TH,FR', 'every weekday'],
  ['FREQ=WEEKLY;INTERVAL=2;BYDAY=FR,MO,WE', 'every 2 weeks on Monday, Wednesday and Friday'],
  ['FREQ=MONTHLY;BYMONTHDAY=22,11,1;COUNT=3', 'every month on the 1st, 11th and 22nd, 3 times'],
  [
    'FREQ=MONTHLY;BYMONTHDAY=13;BYDAY=FR;UNTIL=2027-12-31',
    'every month on the 13th if it is a Friday, until 2027-12-31'
  ]
])('describes %s', (recur, expected) => {
  expect(describeRecurrence(recur)).toBe(expected)
})
