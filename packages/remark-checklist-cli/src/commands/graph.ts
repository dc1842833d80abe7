import {type MermaidOptions, toMermaid} from 'checklist-views'
import {writeView} from '../convert/view.js'
import type {Command} from '../flags/command.js'
import {filterOptions, filtersOf, outFileOption, viewOptions} from '../flags/common.js'

export default {
  description: 'print the dependencies as a Mermaid flowchart',
  flags: {Output: [outFileOption(), ...viewOptions('graph')], Filters: filterOptions()},
  examples: ['graph . --state open'],
  run: (paths, {out, limit, title, ...filters}, run) =>
    writeView(paths, out, run, (project, onMessage) =>
      toMermaid(project, {...filtersOf(filters), limit, title, onMessage})
    )
} satisfies Command<MermaidOptions & {out?: string}>
