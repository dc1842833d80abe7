import type {Filters} from 'checklist-format/internal/rows'
import {toMermaid} from 'checklist-views'
import {writeView} from '../convert/view.js'
import type {Command} from '../flags/command.js'
import {filterOptions, filtersOf, outFileOption} from '../flags/common.js'

export default {
  description: 'print the dependencies as a Mermaid flowchart',
  flags: {Output: [outFileOption()], Filters: filterOptions()},
  examples: ['graph . --state open'],
  run: (paths, options, run) =>
    writeView(paths, options.out, run, (project, onMessage) => toMermaid(project, {...filtersOf(options), onMessage}))
} satisfies Command<Filters & {out?: string}>
