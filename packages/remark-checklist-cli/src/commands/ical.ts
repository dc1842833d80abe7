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
      new Option('--todo', 'a to-do for every task, not an event for each open one with a due date'),
      new Option('--title <text>', 'name of the calendar')
    ],
    Filters: filterOptions()
  },
  examples: ['ical . --assignee ana --out ana.ics', 'ical plan.md --todo'],
  run: (paths, {out, todo, title, ...filters}, run) =>
    writeView(paths, out, run, (project, onMessage) =>
      toCalendar(project, {...filtersOf(filters), todo, title, onMessage})
    )
} satisfies Command<CalendarOptions & {out?: string}>
