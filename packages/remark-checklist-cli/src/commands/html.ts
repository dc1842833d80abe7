import {Option} from 'commander'
import type {Command} from '../flags/command.js'
import {countOption, outOption} from '../flags/common.js'
import {summaryLayoutOptions, wordingOption} from '../flags/summary.js'
import type {PageOptions} from '../page/options.js'

export default {
  description: 'convert a file to a web page, or a folder to a site',
  flags: {
    Page: [
      outOption(),
      countOption(),
      new Option(
        '--title <text>',
        'title of the page (default: from the front matter or first heading, or else the path)'
      ),
      new Option('--lang <tag>', 'language of the page, of its dates and of our phrases (default: en)'),
      new Option('--dir <direction>', 'text direction of the page (default: detected for each block)').choices([
        'ltr',
        'rtl'
      ]),
      new Option('--prefix <text>', 'text to put before the HTML id of each task (default: checklist-)'),
      new Option('--persist', 'let readers tick boxes, and keep their ticks in their browser'),
      new Option('--interactive', 'enable the boxes, so that a script of your own can handle clicks'),
      wordingOption()
    ],
    Summary: [
      new Option('--no-summary', 'show the summary as it is written, without updating it'),
      ...summaryLayoutOptions()
    ]
  },
  examples: ['html plan.md > plan.html', 'html docs --out site', 'html runbook.md --persist > runbook.html'],
  run: async (paths, options, run) => (await import('../page/render.js')).renderPages(paths, options, run)
} satisfies Command<PageOptions>
