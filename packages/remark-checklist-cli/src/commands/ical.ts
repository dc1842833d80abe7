import {Option} from 'commander'
import type {CalendarFlags} from '../calendar/calendar.js'
import {type OverviewFlags, overviewOptions, writeOverview} from '../overview/command.js'
import type {Command} from '../program/command.js'

export default {
  description: 'export due dates as iCalendar',
  options: [
    ...overviewOptions(),
    new Option('--todo', 'a to-do for every task, not an event for each open one with a due date'),
    new Option('--title <text>', 'name of the calendar')
  ],
  examples: ['ical . --assignee ana --out ana.ics', 'ical plan.md --todo'],
  run: (paths, flags) =>
    writeOverview(paths, flags, async (overview) =>
      (await import('../calendar/calendar.js')).toCalendar(overview, flags)
    )
} satisfies Command<OverviewFlags & CalendarFlags>
