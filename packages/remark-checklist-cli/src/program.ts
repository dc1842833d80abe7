import {readFileSync} from 'node:fs'
import {Command, type Option} from 'commander'
import type {Flags} from './flags.js'
import * as options from './options.js'
import {fail} from './output/failure.js'
import {printRaw} from './output/terminal.js'

interface Definition {
  description: string
  options: Option[]
  examples: string[]
  /** Loads only what this command needs. */
  run(paths: string[], flags: Flags): Promise<void>
}

export function createProgram(): Command {
  const {version} = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8')) as {version: string}
  const definitions = define()
  const program = new Command('checklist')
    .description('Convert, list, check and tick checklists in Markdown, MDX, JSON and Tick files.')
    .version(version, '-v, --version')
    .addOption(options.todayOption())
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
      `${examples(Object.values(definitions).flatMap((definition) => definition.examples.slice(0, 1)))}\n\nExit codes: 0 success, 1 a check failed, 2 bad usage or unreadable input.`
    )

  for (const [name, definition] of Object.entries(definitions)) {
    const edits = name === 'done' || name === 'undo'
    const command = program
      .command(name)
      .description(definition.description)
      .argument(
        edits ? '[tasks...]' : '[paths...]',
        edits ? 'FILE:LINE, or FILE with --id' : 'files, folders, globs, or - for standard input'
      )
      .addHelpText('after', examples(definition.examples))
      .action(async (paths: string[]) => {
        if (paths.length === 0)
          throw new Error(
            `Missing ${edits ? 'task: expected FILE:LINE, or FILE with --id' : 'input: expected files, folders such as `.`, globs, or `-` for standard input'}`
          )
        const flags = command.optsWithGlobals<Flags>()
        if (flags.encoding !== undefined)
          flags.encoding = (await import('./input/legacy-encoding.js')).toEncodingName(flags.encoding)
        await definition.run(paths, flags)
      })
    for (const option of [...definition.options, ...options.inputOptions()]) command.addOption(option)
  }

  return program
}

function define(): Record<string, Definition> {
  return {
    json: {
      description: 'convert to an array of Checklist 1.0 JSON',
      options: [...options.convertOptions(), options.textOption()],
      examples: ['json plan.md', 'json docs --out exported'],
      run: async (paths, flags) => (await import('./commands/json.js')).json(paths, flags)
    },
    markdown: {
      description: 'convert to Markdown that GitHub shows as checkboxes',
      options: options.convertOptions(),
      examples: ['markdown launch.checklist.json', 'markdown - --from tick'],
      run: async (paths, flags) => (await import('./commands/markdown.js')).markdown(paths, flags)
    },
    tick: {
      description: 'convert to Tick text',
      options: options.convertOptions(),
      examples: ['tick plan.md'],
      run: async (paths, flags) => (await import('./commands/tick.js')).tick(paths, flags)
    },
    html: {
      description: 'convert to a styled and sanitized page',
      options: options.htmlOptions(),
      examples: ['html plan.md > plan.html', 'html docs --out site'],
      run: async (paths, flags) => (await import('./commands/html.js')).html(paths, flags)
    },
    status: {
      description: 'show progress for each file and checklist',
      options: [options.countOption(), options.jsonOption()],
      examples: ['status .'],
      run: async (paths, flags) => (await import('./commands/status.js')).status(paths, flags)
    },
    list: {
      description: 'list tasks, each with its file and line',
      options: options.listOptions(),
      examples: ['list . --ready --assignee ana --sort due', "list 'docs/**/*.md' --overdue --json"],
      run: async (paths, flags) => (await import('./commands/list.js')).list(paths, flags)
    },
    check: {
      description: 'lint checklists and validate JSON',
      options: options.checkOptions(),
      examples: ['check .', 'check - --require-done', 'check . --rule require-assignee --rule recurrence=off'],
      run: async (paths, flags) => (await import('./commands/check.js')).check(paths, flags)
    },
    done: {
      description: 'tick tasks; a recurring one gets an open copy',
      options: [options.idOption()],
      examples: ['done plan.md:12', 'done plan.md --id api'],
      run: async (paths, flags) => (await import('./commands/done.js')).setDone(paths, flags, true)
    },
    undo: {
      description: 'make tasks open again',
      options: [options.idOption()],
      examples: ['undo plan.md:12', 'undo plan.md --id api'],
      run: async (paths, flags) => (await import('./commands/done.js')).setDone(paths, flags, false)
    },
    summary: {
      description: 'print, update or check the progress summary',
      options: options.summaryOptions(),
      examples: ['summary plan.md --write', 'summary . --check'],
      run: async (paths, flags) => (await import('./commands/summary.js')).summary(paths, flags)
    }
  }
}

function examples(lines: readonly string[]): string {
  return `\nExamples:\n${lines.map((line) => `  checklist ${line}`).join('\n')}`
}
