import {readFileSync} from 'node:fs'
import {type DialectName, settleSyntax} from 'checklist-format/internal/dialects'
import {Command as Program} from 'commander'
import {fail} from '../output/failure.js'
import {noteDialects} from '../output/messages.js'
import {printRaw} from '../output/terminal.js'
import type {Command} from './command.js'
import type {Flags} from './flags.js'
import {inputOptions, todayOption} from './options.js'

const commands: Record<string, () => Promise<{default: Command}>> = {
  json: () => import('../commands/json.js'),
  markdown: () => import('../commands/markdown.js'),
  tick: () => import('../commands/tick.js'),
  html: () => import('../commands/html.js'),
  status: () => import('../commands/status.js'),
  list: () => import('../commands/list.js'),
  check: () => import('../commands/check.js'),
  done: () => import('../commands/done.js'),
  undo: () => import('../commands/undo.js'),
  summary: () => import('../commands/summary.js')
}

const paths = {usage: '[paths...]', description: 'files, folders such as `.`, globs, or `-` for standard input'}

/** A run that starts with the name of a command loads only that one. */
export async function createProgram([first = '']: readonly string[]): Promise<Program> {
  const names = Object.hasOwn(commands, first) ? [first] : Object.keys(commands)
  const definitions = await Promise.all(
    names.map(async (name) => ({name, ...(await commands[name]?.())?.default}) as Command & {name: string})
  )
  const {version} = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8')) as {version: string}
  const program = new Program('checklist')
    .description('Convert, list, check and tick checklists in Markdown, MDX, JSON and Tick files.')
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

  for (const {name, description, operands = paths, options, examples: lines, run} of definitions) {
    const command = program
      .command(name)
      .description(description)
      .argument(operands.usage, operands.description)
      .addHelpText('after', examples(lines))
      .action(async (given: string[]) => {
        if (given.length === 0)
          throw new Error(`Missing ${operands === paths ? 'input' : 'task'}: expected ${operands.description}`)
        const {dialect, box, ...rest} = command.optsWithGlobals<
          Flags & {dialect?: DialectName[]; box?: Flags['boxes']}
        >()
        const flags = {...rest, dialects: dialect, boxes: box, seen: dialect ? undefined : new Map()}
        if (flags.encoding !== undefined)
          flags.encoding = (await import('../input/legacy-encoding.js')).toEncodingName(flags.encoding)
        await run(given, {...flags, syntax: settleSyntax(flags)})
        noteDialects(flags)
      })
    for (const option of [...options, ...inputOptions()]) command.addOption(option)
  }

  return program
}

function examples(lines: readonly string[]): string {
  return `\nExamples:\n${lines.map((line) => `  checklist ${line}`).join('\n')}`
}
