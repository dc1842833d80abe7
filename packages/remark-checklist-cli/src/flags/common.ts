import {listAlternatives} from 'checklist-format/internal/base'
import {boxStates, dialectNames, syntaxChecks} from 'checklist-format/internal/dialects'
import {type Filters, filterChecks} from 'checklist-format/internal/rows'
import {formats} from 'checklist-project/internal'
import {InvalidArgumentError, Option} from 'commander'
import {countFlag, filterFlags, outputFlags, readFlag, type ViewFlag} from 'mdast-util-checklist/internal/views'

export function inputOptions(): Option[] {
  return [
    new Option('--from <format>', 'read every file as this format, whatever its extension').choices(formats),
    new Option(
      '--encoding <name>',
      'the encoding of files that are not Unicode, such as shift_jis (default: windows-1252)'
    ),
    new Option('--dialect <names>', `also read the syntax of other tools: ${dialectNames.join(', ')}`).argParser(
      listOf(choice(dialectNames))
    ),
    new Option('--box <mark=state>', 'say what a character in a box means, such as ">=open"; may repeat').argParser(
      (value, previous: object = {}) => {
        const equals = value.lastIndexOf('=')
        const entry = {[value.slice(0, equals)]: value.slice(equals + 1)}
        if (syntaxChecks.boxes.fault(entry) !== undefined)
          throw new InvalidArgumentError(`Expected one character, \`=\`, and ${listAlternatives(boxStates)}.`)
        return {...previous, ...entry}
      }
    ),
    new Option('--gfm-only', 'read only what GitHub shows as a task'),
    new Option('--boxless', 'read list items with no box as open tasks if they are next to a task'),
    new Option('--heading-ids', 'read {#id} at the end of a heading as its id'),
    new Option('--cache', 'keep what was read on disk, and parse only the files that have changed'),
    new Option('--no-cache', 'use no cache, whatever the config says'),
    new Option('--cache-location <folder>', 'the folder of the cache (default: node_modules/.cache/checklist)'),
    new Option('--config <file>', 'use this config (default: the nearest checklist.config.json)'),
    new Option('--no-config', 'use no config'),
    new Option('-q, --quiet', 'print no warnings or notes')
  ]
}

export function todayOption(): Option {
  return new Option('--today <date>', 'use this date as today')
}

export function convertOptions(): Option[] {
  return [
    outOption(),
    new Option('--scope <scope>', 'make a checklist for each section, or one for each document').choices([
      'section',
      'document'
    ])
  ]
}

export function countOption(): Option {
  return toOption(countFlag)
}

export function jsonOption(): Option {
  return new Option('--json', 'print JSON')
}

/** The flags for the filters of `filterTasks`. */
export function filterOptions(): Option[] {
  return filterFlags.map(toOption)
}

/** The flags that a view has besides the filters. They are the same in the command and in Markdown. */
export function viewOptions(name: keyof typeof outputFlags): Option[] {
  return outputFlags[name].map(toOption)
}

function toOption(flag: ViewFlag): Option {
  const option = new Option(flag.argument ? `${flag.name} <${flag.argument}>` : flag.name, flag.description)
  if (flag.conflicts) option.conflicts(flag.conflicts)
  if (flag.choices) return option.choices(flag.choices)
  return flag.read ? option.argParser((text, previous) => accept(readFlag(flag, text, previous))) : option
}

/** The filters among a command's options. A date with a time of day stands for its day. */
export function filtersOf(options: Filters): Filters {
  const [due, dueBefore, dueAfter] = [options.due, options.dueBefore, options.dueAfter].map((date) =>
    date?.slice(0, 10)
  )
  const filters = Object.entries(options).filter(([key]) => key in filterChecks && key !== 'today')
  return {...Object.fromEntries(filters), due, dueBefore, dueAfter}
}

export function inheritOptions(): Option[] {
  return filterFlags.filter(({key}) => key === 'inherit').map(toOption)
}

export function outFileOption(): Option {
  return new Option('-o, --out <file>', 'write to this file')
}

export function outOption(): Option {
  return new Option('-o, --out <folder>', 'write files to this folder')
}

function accept<Value>({value, expected}: {value?: Value | undefined; expected?: string | undefined}): Value {
  if (value === undefined) throw new InvalidArgumentError(`Expected ${expected}.`)
  return value
}

export function repeated(value: string, previous: string[] = []): string[] {
  return [...previous, value]
}

export function choice(values: readonly string[]): (value: string) => string {
  return (value) => accept({value: values.find((allowed) => allowed === value), expected: listAlternatives(values)})
}

/** A parser for a flag that takes several values, separated by commas or given by repeating the flag. */
export function listOf<Value>(
  read: (value: string) => Value
): (value: string, previous: Value[] | undefined) => Value[] {
  return (value, previous = []) => [...previous, ...value.split(',').map((entry) => read(entry.trim()))]
}
