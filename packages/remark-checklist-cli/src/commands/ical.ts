import {type CalendarOptions, toCalendar} from 'checklist-views'
import {Option} from 'commander'
import {writeView} from '../convert/view.js'
import type {Command} from '../flags/command.js'
import {filterOptions, filtersOf, outFileOption} from '../flags/common.js'

export default {
  description: 'export due dates as iCalendar',
  flags: {
    Output: [
      outFileOption(),
      new Option('--todo', 'export every task as a to-do, instead of open tasks with a due date as events'),
      new Option('--timezone <name>', 'the zone of times that have no offset, such as Europe/Madrid'),
      new Option('--title <text>', 'the name of the calendar')
    ],
    Filters: filterOptions()
  },
  examples: ['ical . --assignee ana --out ana.ics', 'ical plan.md --todo', 'ical . --timezone Europe/Madrid'],
  run: (paths, {out, todo, timezone, title, ...filters}, run) =>
    writeView(paths, out, run, (project, onMessage) =>
      toCalendar(project, {...filtersOf(filters), todo, timezone, title, onMessage})
    )
} satisfies Command<CalendarOptions & {out?: string}>
