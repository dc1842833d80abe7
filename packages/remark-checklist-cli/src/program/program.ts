import {readFileSync} from 'node:fs'
import {Command as Program} from 'commander'
import type {Command} from '../flags/command.js'
import {inputOptions, todayOption} from '../flags/common.js'
import {fail} from '../output/failure.js'
import {printRaw} from '../output/terminal.js'
import {toOptions} from './options.js'

const commands: Record<string, () => Promise<{default: Command}>> = {
  json: () => import('../commands/json.js'),
  markdown: () => import('../commands/markdown.js'),
  tick: () => import('../commands/tick.js'),
  html: () => import('../commands/html.js'),
  dashboard: () => import('../commands/dashboard.js'),
  graph: () => import('../commands/graph.js'),
  ical: () => import('../commands/ical.js'),
  status: () => import('../commands/status.js'),
  list: () => import('../commands/list.js'),
  check: () => import('../commands/check.js'),
  done: () => import('../commands/done.js'),
  undo: () => import('../commands/undo.js'),
  add: () => import('../commands/add.js'),
  set: () => import('../commands/set.js'),
  move: () => import('../commands/move.js'),
  summary: () => import('../commands/summary.js'),
  init: () => import('../commands/init.js')
}

const paths = {
  usage: '[paths...]',
  description: 'files, folders such as `.`, globs, or `-` for standard input (default: the `files` of the config)'
}

/** A run that starts with the name of a command loads only that one. */
export async function createProgram([first = '']: readonly string[]): Promise<Program> {
  const names = Object.hasOwn(commands, first) ? [first] : Object.keys(commands)
  const definitions = await Promise.all(
    names.map(async (name) => ({name, ...(await commands[name]?.())?.default}) as Command & {name: string})
  )
  const {version} = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8')) as {version: string}
  const program = new Program('checklist')
    .description('Convert, list, check and edit checklists in Markdown, MDX, JSON and Tick files.')
    .version(version, '-v, --version')
    .addOption(todayOption())
    .configureHelp({showGlobalOptions: true})
    .exitOverride()
    .configureOutput({
      writeOut: printRaw,
      outputError: (text) =>
        fail(
          2,
          text
            .replace(/^error: /, '')
            .trim()
            .replace(/\n/g, ' ')
        )
    })
    .addHelpText(
      'after',
      `${examples(definitions.flatMap((definition) => definition.examples.slice(0, 1)))}\n\nExit codes: 0 success, 1 a check failed, 2 bad usage or unreadable input.`
    )

  for (const {name, description, operands = paths, flags, examples: lines, run: start} of definitions) {
    const command = program
      .command(name)
      .description(description)
      .addHelpText('after', examples(lines))
      .action(async () => {
        // A default, such as that of `--no-tight`, must not outrank the config.
        const isGiven = ([key]: [string, unknown]): boolean =>
          command.getOptionValueSourceWithGlobals(key) !== 'default'
        const {options, run} = toOptions(Object.fromEntries(Object.entries(command.optsWithGlobals()).filter(isGiven)))
        await start(command.args, options, run)
      })
    if (operands) command.argument(operands.usage, operands.description)
    for (const [heading, options] of Object.entries({...flags, 'Reading files': inputOptions()}))
      for (const option of options) command.addOption(option.helpGroup(`${heading}:`))
    command.optionsGroup('Help:').helpOption('-h, --help', 'show this help')
  }

  return program
}

function examples(lines: readonly string[]): string {
  return `\nExamples:\n${lines.map((line) => `  checklist ${line}`).join('\n')}`
}
