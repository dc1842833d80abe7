import {spawnSync} from 'node:child_process'
import {nextOccurrence} from 'checklist-format'
import ICAL from 'ical.js'
import rrule from 'rrule'
import {describe, expect, test} from 'vitest'
import {bin, project} from '../support/command.js'

/** The events or to-dos of a calendar, whose lines must be well formed. */
function parse(text) {
  expect(text.split('\r\n').filter((line) => Buffer.byteLength(line) > 75 || /[\r\n\uFFFD]/.test(line))).toEqual([])
  expect(text.endsWith('END:VCALENDAR\r\n')).toBe(true)
  return new ICAL.Component(ICAL.parse(text)).getAllSubcomponents().filter(({name}) => name !== 'vtimezone')
}

const get = (component, name) => component.getFirstPropertyValue(name)?.toString()
const calendarOf = (lines, flags = '') => parse(project({'a.md': lines.join('\n')}).run(`ical a.md${flags}`).stdout)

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
    ' --todo --dialect obsidian'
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
    const {stdout, stderr} = project({'a.md': '- [ ] a [recur:every week when done] [dd:2027-03-01]'}).run('ical a.md')
    expect([parse(stdout).map((event) => get(event, 'rrule')), stderr]).toEqual([
      [undefined],
      expect.stringContaining('cannot hold')
    ])
  })
})

describe('UID', () => {
  const uids = (text) => parse(text).map((todo) => get(todo, 'uid'))

  test('is unique, and lasts through moves, ticks, dates, filters and working folders', () => {
    const [one, two] = ['# One\n- [ ] Twin\n', '# Two\n- [ ] Twin\n- [ ] Same\n- [ ] Same\n']
    const {run, write, path} = project({
      'x/a.md': `${one}- [ ] Moves [dd:2027-03-01]\n- [ ] Old [id:a]\n${two}`,
      'y/a.md': one
    })
    const before = uids(run('ical . --todo').stdout)
    expect(new Set(before).size).toBe(7)
    write('x/a.md', `${two}- [x] Moves [dd:2027-04-01] [a:ana]\n- [ ] New [id:a]\n${one}`)
    const {stdout} = spawnSync(process.execPath, [bin, 'ical', 'a.md', '--todo'], {cwd: path('x'), encoding: 'utf8'})
    expect(uids(stdout)).toEqual([3, 4, 5, 1, 2, 0].map((index) => before[index]))
    expect(uids(run('ical . --todo --state done').stdout)).toEqual([before[1]])
  })

  test('is the same in each clone', () => {
    const {run} = project({'x/.git/HEAD': '', 'x/a.md': '- [ ] a', 'y/.git/HEAD': '', 'y/a.md': '- [ ] a'})
    expect(uids(run('ical x --todo').stdout)).toEqual(uids(run('ical y --todo').stdout))
    expect(new Set(uids(run('ical x y --todo').stdout)).size).toBe(2)
  })

  test.each([
    ['below', '[recur:weekly] [dd:2027-03-01]', (all) => all.slice(0, -2)],
    ['above', '🔁 every week 📅 2027-03-01', (all) => all.slice(2)]
  ])('stays with a ticked task whose copy goes %s it', (_, fields, withoutCopy) => {
    const {run} = project({
      'a.md': `- [ ] Water ${fields}\n  - [ ] Part\n`,
      'checklist.config.json': '{"dialects": ["obsidian"]}'
    })
    let before = uids(run('ical a.md --todo').stdout)
    for (const size of [4, 6]) {
      run('done a.md --match Water --today 2027-03-01')
      const after = uids(run('ical a.md --todo').stdout)
      expect([new Set(after).size, withoutCopy(after)]).toEqual([size, before])
      before = after
    }
  })
})
