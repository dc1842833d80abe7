import type {DashboardOptions} from 'checklist-views'
import {writeView} from '../convert/view.js'
import type {Command} from '../flags/command.js'
import {filterOptions, filtersOf, outFileOption, viewOptions} from '../flags/common.js'

export default {
  description: 'make an HTML page that shows progress, due dates, load and dependencies',
  flags: {Output: [outFileOption(), ...viewOptions('dashboard')], Filters: filterOptions()},
  examples: ['dashboard . --out dashboard.html', 'dashboard . --assignee ana > ana.html'],
  run: (paths, {out, limit, title, ...filters}, run) =>
    writeView(paths, out, run, async (project, onMessage) => {
      const {toDashboardPage} = await import('../page/dashboard.js')
      return toDashboardPage(project, {...filtersOf(filters), limit, title, onMessage})
    })
} satisfies Command<DashboardOptions & {out?: string}>
