import {Option} from 'commander'
import {type OverviewFlags, overviewOptions, writeOverview} from '../overview/command.js'
import type {Command} from '../program/command.js'
import {countOption} from '../program/options.js'

export default {
  description: 'make one page of progress, due dates, load and dependencies',
  options: [
    ...overviewOptions(),
    countOption(),
    new Option('--title <text>', 'title of the page (default: Dashboard)')
  ],
  examples: ['dashboard . --out dashboard.html', 'dashboard . --assignee ana > ana.html'],
  run: (paths, flags) =>
    writeOverview(paths, flags, async (overview) => (await import('../dashboard/page.js')).toDashboard(overview, flags))
} satisfies Command<OverviewFlags & {title?: string}>
