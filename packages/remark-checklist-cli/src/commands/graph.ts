import {type OverviewFlags, overviewOptions, writeOverview} from '../overview/command.js'
import {toMermaid} from '../overview/mermaid.js'
import type {Command} from '../program/command.js'

export default {
  description: 'print the dependencies as a Mermaid flowchart',
  options: overviewOptions(),
  examples: ['graph . --state open'],
  run: (paths, flags) => writeOverview(paths, flags, (overview) => toMermaid(overview, flags))
} satisfies Command<OverviewFlags>
