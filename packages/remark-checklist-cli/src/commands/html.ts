import {Option} from 'commander'
import type {PageFlags} from '../page/render.js'
import type {Command} from '../program/command.js'
import {countOption, outOption} from '../program/options.js'
import {summaryLayoutOptions, wordingOption} from '../program/summary-options.js'

export default {
  description: 'convert to a styled and sanitized page',
  options: [
    outOption(),
    countOption(),
    new Option('--title <text>', 'title of the page (default: from front matter or the first heading)'),
    new Option('--lang <tag>', 'language of the page (default: en)'),
    new Option('--dir <direction>', 'direction of the page (default: that of each block)').choices(['ltr', 'rtl']),
    new Option('--prefix <text>', 'what goes before the ids of tasks'),
    new Option('--interactive', 'enable the boxes, for a script of your own'),
    wordingOption(),
    new Option('--no-summary', 'do not refresh the summary'),
    ...summaryLayoutOptions()
  ],
  examples: ['html plan.md > plan.html', 'html docs --out site'],
  run: async (paths, flags) => (await import('../page/render.js')).renderPages(paths, flags)
} satisfies Command<PageFlags>
