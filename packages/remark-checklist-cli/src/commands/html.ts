import {Option} from 'commander'
import type {Command} from '../flags/command.js'
import {countOption, outOption} from '../flags/common.js'
import {summaryLayoutOptions, wordingOption} from '../flags/summary.js'
import type {PageOptions} from '../page/render.js'

export default {
  description: 'convert to a styled and sanitized page',
  flags: {
    Page: [
      outOption(),
      countOption(),
      new Option('--title <text>', 'title of the page (default: from front matter or the first heading)'),
      new Option('--lang <tag>', 'language of the page (default: en)'),
      new Option('--dir <direction>', 'direction of the page (default: that of each block)').choices(['ltr', 'rtl']),
      new Option('--prefix <text>', 'what goes before the ids of tasks'),
      new Option('--interactive', 'enable the boxes, for a script of your own'),
      wordingOption()
    ],
    Summary: [new Option('--no-summary', 'do not refresh the summary'), ...summaryLayoutOptions()]
  },
  examples: ['html plan.md > plan.html', 'html docs --out site'],
  run: async (paths, options, run) => (await import('../page/render.js')).renderPages(paths, options, run)
} satisfies Command<PageOptions>
