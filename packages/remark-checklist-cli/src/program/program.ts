import {readFileSync} from 'node:fs'
import {Command as Program} from 'commander'
import type {Command} from '../flags/command.js'
import {inputOptions, todayOption} from '../flags/common.js'
import {fail} from '../output/failure.js'
import {printRaw} from '../output/terminal.js'
import {toOptions} from './options.js'

/** The commands, under the headings of the help. */
const groups: Record<string, Record<string, () => Promise<{default: Command}>>> = {
  Reading: {
    list: () => import('../commands/list.js'),
    status: () => import('../commands/status.js'),
    check: () => import('../commands/check.js')
  },
  Editing: {
    add: () => import('../commands/add.js'),
    done: () => import('../commands/done.js'),
    undo: () => import('../commands/undo.js'),
    set: () => import('../commands/set.js'),
    move: () => import('../commands/move.js'),
    summary: () => import('../commands/summary.js'),
    init: () => import('../commands/init.js')
  },
  Publishing: {
    html: () => import('../commands/html.js'),
    dashboard: () => import('../commands/dashboard.js'),
    graph: () => import('../commands/graph.js'),
    ical: () => import('../commands/ical.js')
  },
  Converting: {
    json: () => import('../commands/json.js'),
    markdown: () => import('../commands/markdown.js'),
    tick: () => import('../commands/tick.js')
  }
}
const commands = Object.entries(groups).flatMap(([group, members]) =>
  Object.entries(members).map(([name, load]) => ({name, group, load}))
)

const paths = {
  usage: '[paths...]',
  description: 'files, folders such as `.`, globs, or `-` for standard input (default: the `files` of the config)'
}

/** A run that starts with the name of a command loads only that one. */
export async function createProgram([first = '']: readonly string[]): Promise<Program> {
  const named = commands.filter(({name}) => name === first)
  const definitions = await Promise.all(
    (named.length > 0 ? named : commands).map(async ({name, group, load}) => ({name, group, ...(await load()).default}))
  )
  const {version} = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8')) as {version: string}
  const program = new Program('checklist')
    .description('List, check, edit and convert checklists in Markdown, MDX, JSON and Tick files.')
    .version(version, '-v, --version', 'show the version')
    .helpOption('-h, --help', 'show this help')
    .commandsGroup('Help:')
    .helpCommand('help [command]', 'show the help of a command')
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
      `${examples(definitions.flatMap((definition) => definition.examples.slice(0, 1)))}\n\nExit codes: 0 success, 1 a check or --if-state failed, 2 wrong usage, or a file\nthat cannot be read or written.`
    )

  for (const {name, group, description, operands = paths, flags, examples: lines, run: start} of definitions) {
    const command = program
      .command(name)
      .helpGroup(`${group}:`)
      .description(description)
      .addHelpText('after', examples(lines))
      .action(async () => {
        // A default, such as that of `--no-tight`, must not take priority over the config.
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
