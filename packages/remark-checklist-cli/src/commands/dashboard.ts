import type {Filters} from 'checklist-format/internal/rows'
import {Option} from 'commander'
import {writeView} from '../convert/view.js'
import type {Command} from '../flags/command.js'
import {countOption, filterOptions, filtersOf, outFileOption} from '../flags/common.js'

export default {
  description: 'make one page of progress, due dates, load and dependencies',
  flags: {
    Output: [outFileOption(), new Option('--title <text>', 'title of the page (default: Dashboard)'), countOption()],
    Filters: filterOptions()
  },
  examples: ['dashboard . --out dashboard.html', 'dashboard . --assignee ana > ana.html'],
  run: (paths, options, run) =>
    writeView(paths, options.out, run, async (project) =>
      (await import('../page/dashboard.js')).toDashboardPage(project, {...filtersOf(options), title: options.title})
    )
} satisfies Command<Filters & {out?: string; title?: string}>
