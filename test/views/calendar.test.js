import {nextOccurrence} from 'checklist-format'
import {toCalendar} from 'checklist-views'
import ICAL from 'ical.js'
import {setTaskDone} from 'mdast-util-checklist'
import rrule from 'rrule'
import {describe, expect, test} from 'vitest'
import {folder} from '../support/library.js'

/** The events or to-dos of a calendar, whose lines must be well formed. */
function parse(text) {
  expect(text.split('\r\n').filter((line) => Buffer.byteLength(line) > 75 || /[\r\n\uFFFD]/.test(line))).toEqual([])
  expect(text.endsWith('END:VCALENDAR\r\n')).toBe(true)
  return new ICAL.Component(ICAL.parse(text)).getAllSubcomponents().filter(({name}) => name !== 'vtimezone')
}

const get = (component, name) => component.getFirstPropertyValue(name)?.toString()
const calendarOf = (lines, options, dialects) =>
  parse(toCalendar(folder({'a.md': lines.join('\n')}).load({dialects}), options))

test('an event for each open task with a due date, whose text stays text', () => {
  const text = `a\\n; b, c: ${'日本語🎉'.repeat(20)}`
  const events = calendarOf([
    `- [ ] \`${text}\` [dd:2027-12-31] [a:ana] [tags:x;y, z] [pri:1]\n\n  END:VEVENT\n`,
    '- [/] Local [dd:2027-03-01 14:00]',
    '- [ ] Zoned [dd:2027-03-01T00:30:15.5+02]',
    '- [x] Done [dd:2027-03-01]',
    '- [-] Cancelled [dd:2027-03-01]',
    '- [ ] No date'
  ])
  expect(events.map((event) => ['summary', 'dtstart', 'dtend'].map((name) => get(event, name)))).toEqual([
    [text, '2027-12-31', '2028-01-01'],
    ['Local', '2027-03-01T14:00:00', undefined],
    ['Zoned', '2027-02-28T22:30:15Z', undefined]
  ])
  expect(get(events[0], 'description')).toMatch(/^END:VEVENT\n\nAssigned to ana\n/)
  expect([events[0].getFirstProperty('categories').getValues(), get(events[0], 'priority')]).toEqual([
    ['x;y', 'z'],
    '1'
  ])
})

test('a to-do starts before it is due, in the same kind of time', () => {
  const todos = calendarOf(
    [
      '- [ ] a 🛫 2027-02-01 📅 2027-03-01',
      '  - [x] b ✅ 2027-02-02',
      '- [/] c 🛫 2027-03-01 📅 2027-03-01',
      '- [-] d [dd:2027-03-01T10:00Z] 🛫 2027-03-01',
      '- [ ] e [recur:FREQ=WEEKLY;BYDAY=MO;UNTIL=2027-04-05] [dd:2027-03-01]',
      '- [ ] f [recur:daily]'
    ],
    {todo: true},
    ['obsidian']
  )
  expect(
    todos.map((todo) =>
      ['status', 'dtstart', 'due', 'rrule']
        .map((name) => get(todo, name) ?? '')
        .join(' ')
        .trim()
    )
  ).toEqual([
    'NEEDS-ACTION 2027-02-01 2027-03-01',
    'COMPLETED',
    'IN-PROCESS  2027-03-01',
    'CANCELLED 2027-03-01T00:00:00Z 2027-03-01T10:00:00Z',
    'NEEDS-ACTION 2027-03-01T00:00:00 2027-03-01T23:59:59 FREQ=WEEKLY;BYDAY=MO;UNTIL=20270405T235959',
    'NEEDS-ACTION'
  ])
  expect([get(todos[1], 'related-to'), get(todos[1], 'completed')]).toEqual([
    get(todos[0], 'uid'),
    '2027-02-02T12:00:00Z'
  ])
})

describe('recurrence', () => {
  test('a rule gives the days that ours does', () => {
    const cases = [
      ['every 2 weeks on Friday', '2027-03-05'],
      ['every month', '2027-01-31'],
      ['every month', '2027-01-30'],
      ['every year', '2028-02-29'],
      ['FREQ=MONTHLY', '2027-01-31'],
      ['FREQ=MONTHLY;BYDAY=-1FR', '2027-03-26'],
      ['FREQ=YEARLY;BYMONTHDAY=15', '2027-03-15'],
      ['FREQ=WEEKLY;BYMONTHDAY=1,15', '2027-03-01'],
      ['FREQ=DAILY;COUNT=3;UNTIL=2027-12-31', '2027-03-01'],
      ['FREQ=DAILY;COUNT=9;UNTIL=2027-03-04', '2027-03-01'],
      ['FREQ=DAILY;UNTIL=2027-03-04', '2027-03-01T10:00'],
      ['FREQ=DAILY;UNTIL=2027-03-04T09:00:00Z', '2027-03-01T10:00Z'],
      ['FREQ=DAILY;UNTIL=2027-03-04T09:00:00Z', '2027-03-01']
    ]
    const events = calendarOf(cases.map(([rule, due]) => `- [ ] a [recur:${rule}] [dd:${due}]`))
    for (const [index, [rule, due]] of cases.entries()) {
      const {count, until} = events[index].getFirstPropertyValue('rrule')
      const start = events[index].getFirstPropertyValue('dtstart')
      expect(Boolean(count && until)).toBe(false)
      if (until) expect([until.isDate, until.zone]).toEqual([start.isDate, start.zone])
      const ours = [due]
      while (ours.length < 14 && ours.at(-1)) ours.push(nextOccurrence(rule, due, ours.at(-1)))
      const theirs = rrule
        .rrulestr(`DTSTART:${start.toICALString()}\nRRULE:${get(events[index], 'rrule')}`)
        .all((_, seen) => seen < 14)
      expect(
        theirs.map((date) => date.toISOString().slice(0, 10)),
        rule
      ).toEqual(ours.filter(Boolean).map((date) => date.slice(0, 10)))
    }
  })

  test('a weekday is that of the task’s own offset', () => {
    const [event] = calendarOf(['- [ ] a [recur:every Monday] [dd:2027-03-01T00:30+02:00]'])
    const days = new ICAL.Event(event).iterator()
    expect([days.next(), days.next()].map((time) => time.toJSDate().toISOString())).toEqual([
      '2027-02-28T22:30:00.000Z',
      '2027-03-07T22:30:00.000Z'
    ])
  })

  test('a rule that iCalendar cannot hold gives one event and a warning', () => {
    const {stdout, stderr} = folder({'a.md': '- [ ] a [recur:every week when done] [dd:2027-03-01]'}).run('ical a.md')
    expect([parse(stdout).map((event) => get(event, 'rrule')), stderr]).toEqual([
      [undefined],
      expect.stringContaining('cannot hold')
    ])
  })
})

describe('UID', () => {
  const todo = {todo: true}
  const uids = (text) => parse(text).map((entry) => get(entry, 'uid'))

  test('is unique, and lasts through moves, ticks, dates, filters and working folders', () => {
    const [one, two] = ['# One\n- [ ] Twin\n', '# Two\n- [ ] Twin\n- [ ] Same\n- [ ] Same\n']
    const {load, write, path} = folder({
      'x/a.md': `${one}- [ ] Moves [dd:2027-03-01]\n- [ ] Old [id:a]\n${two}`,
      'y/a.md': one
    })
    const before = uids(toCalendar(load(), todo))
    expect(new Set(before).size).toBe(7)
    write('x/a.md', `${two}- [x] Moves [dd:2027-04-01] [a:ana]\n- [ ] New [id:a]\n${one}`)
    expect(uids(toCalendar(load({cwd: path('x')}), todo))).toEqual([3, 4, 5, 1, 2, 0].map((index) => before[index]))
    expect(uids(toCalendar(load(), {...todo, state: ['done']}))).toEqual([before[1]])
  })

  test('is the same in each clone', () => {
    const {load} = folder({'x/.git/HEAD': '', 'x/a.md': '- [ ] a', 'y/.git/HEAD': '', 'y/a.md': '- [ ] a'})
    expect(uids(toCalendar(load({paths: ['x']}), todo))).toEqual(uids(toCalendar(load({paths: ['y']}), todo)))
    expect(new Set(uids(toCalendar(load(), todo))).size).toBe(2)
  })

  test.each([
    ['goes below it', '[recur:weekly] [dd:2027-03-01]'],
    ['has no id', '[id:w] [recur:weekly] [dd:2027-03-01]'],
    ['has one repeat less', '[recur:FREQ=WEEKLY;COUNT=9] [dd:2027-03-01]'],
    ['goes above it', '🔁 every week 📅 2027-03-01 🆔 w']
  ])('passes from a ticked task to its copy, which %s, and no other UID changes', (_, fields) => {
    const options = {dialects: ['obsidian'], today: '2027-03-01'}
    const others = '- [ ] Water [recur:monthly] [dd:2027-03-04]\n\n# Other\n\n- [ ] Water [dd:2027-03-05]\n'
    const {load, read, write} = folder({'a.md': `- [ ] Water ${fields}\n  - [ ] Part\n${others}`})
    const uidsOf = (state) => uids(toCalendar(load(options), {...todo, state}))
    const parts = () => uids(toCalendar(load(options), {...todo, match: 'Part'}))
    const events = uids(toCalendar(load(options)))
    const [part] = parts()
    let ticked = []

    for (const size of [6, 8, 10]) {
      const {line} = load(options).tasks.find(({done, text}) => !done && text === 'Water')
      write('a.md', setTaskDone(read('a.md'), {line}, true, options))
      expect(uids(toCalendar(load(options)))).toEqual(events)
      expect(parts()).toContain(part)
      expect(uidsOf(['done'])).toEqual(expect.arrayContaining(ticked))
      expect(new Set(uidsOf(undefined)).size).toBe(size)
      ticked = uidsOf(['done'])
    }
  })
})

test('SEQUENCE grows with DTSTAMP', () => {
  const {load} = folder({'a.md': '- [ ] a [dd:2027-03-01]'})
  const stamps = ['2027-03-01', '2027-03-01T02:00:01+02:00', '2027-03-02'].map((today) => {
    const [event] = parse(toCalendar(load({today})))
    return [get(event, 'dtstamp'), Number(get(event, 'sequence'))]
  })
  const [[, first]] = stamps
  expect(stamps).toEqual([
    ['2027-03-01T00:00:00Z', first],
    ['2027-03-01T00:00:01Z', first + 1],
    ['2027-03-02T00:00:00Z', first + 86_400]
  ])
})

test('a wiki link is shown as Obsidian shows it, but not in code or without that dialect', () => {
  const tasks = ['- [ ] See [[Garden|the plan]], [[Garden#Beds]], ![[p.png|100]] and `[[ -f a ]]` [dd:2027-03-01]']
  expect([['obsidian'], []].map((dialects) => get(calendarOf(tasks, {}, dialects)[0], 'summary'))).toEqual([
    'See the plan, Garden > Beds, p.png and [[ -f a ]]',
    'See [[Garden|the plan]], [[Garden#Beds]], ![[p.png|100]] and [[ -f a ]]'
  ])
})

describe('timezone', () => {
  const timezone = 'Europe/Madrid'

  test('puts a time with no offset in that zone, and leaves dates and offsets alone', () => {
    // The clocks skip the third time, and show the fourth twice.
    const dates = ['03-01T16:00', '07-01T16:00', '03-28T02:30', '10-31T02:30', '07-01T16:00-05:00', '07-01']
    const events = calendarOf(
      dates.map((date) => `- [ ] a [dd:2027-${date}]`),
      {timezone}
    )
    expect(events.map((event) => get(event, 'dtstart').slice(5))).toEqual([
      '03-01T15:00:00Z',
      '07-01T14:00:00Z',
      '03-28T01:30:00Z',
      '10-31T00:30:00Z',
      '07-01T21:00:00Z',
      '07-01'
    ])
  })

  test.each([
    'Europe/Madrid',
    'America/New_York',
    'Australia/Lord_Howe',
    'Asia/Kolkata',
    'Africa/Casablanca',
    'Asia/Jerusalem'
  ])('keeps a series at its time of day in %s, across daylight saving time', (timeZone) => {
    const [event] = calendarOf(['- [ ] a [recur:FREQ=DAILY;INTERVAL=5] [dd:2027-03-01T16:00]'], {timezone: timeZone})
    const clock = new Intl.DateTimeFormat('en-GB', {timeZone, timeStyle: 'short'})
    const series = new ICAL.Event(event).iterator()
    const times = Array.from({length: 600}, () => clock.format(series.next().toJSDate()))
    expect(new Set(times)).toEqual(new Set(['16:00']))
  })

  test('gives UNTIL and the times of a to-do in UTC', () => {
    const [series, todo] = calendarOf(
      [
        '- [ ] a [recur:FREQ=DAILY;UNTIL=2027-07-04] [dd:2027-03-01T16:00]',
        '- [ ] b [dd:2027-03-02T16:00] 🛫 2027-03-01'
      ],
      {timezone, todo: true},
      ['obsidian']
    )
    expect([get(series, 'rrule'), get(todo, 'dtstart'), get(todo, 'due')]).toEqual([
      'FREQ=DAILY;UNTIL=20270704T215959Z',
      '2027-02-28T23:00:00Z',
      '2027-03-02T15:00:00Z'
    ])
  })

  test.each(['Madrid', '+01:00', 'UTC\r\nX:y'])('refuses %j', (name) => {
    expect(() => calendarOf([], {timezone: name})).toThrow('expected the name of a time zone')
  })
})

test.each([
  ['every Monday', '2027-03-05', '2027-03-08', 'FREQ=WEEKLY;BYDAY=MO'],
  ['FREQ=WEEKLY;INTERVAL=2;BYDAY=MO;COUNT=3', '2027-03-05', '2027-03-15', 'FREQ=WEEKLY;COUNT=2;INTERVAL=2;BYDAY=MO'],
  ['FREQ=MONTHLY;BYMONTHDAY=15', '2027-03-05', '2027-03-15', 'FREQ=MONTHLY;BYMONTHDAY=15']
])(
  'a due date that is not on the rule %s is an event of its own, and the series keeps its UID',
  (rule, due, next, written) => {
    const {write, load} = folder()
    const exported = (text) => {
      write('a.md', text)
      return parse(toCalendar(load()))
    }
    const text = `- [ ] Bins [recur:${rule}] [dd:${due}]`
    const events = exported(text)
    expect(events.map((event) => [get(event, 'dtstart'), get(event, 'rrule')])).toEqual([
      [due, undefined],
      [next, written]
    ])
    expect(exported(setTaskDone(text, {line: 1}, true)).map((event) => get(event, 'uid'))).toEqual([
      get(events[1], 'uid')
    ])
  }
)
