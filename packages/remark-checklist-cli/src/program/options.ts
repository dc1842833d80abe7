import {listAlternatives} from 'checklist-format/internal/base'
import {readDate} from 'checklist-format/internal/dates'
import {boxStates, dialectNames, syntaxChecks} from 'checklist-format/internal/dialects'
import {counts} from 'checklist-format/internal/model'
import {InvalidArgumentError, Option} from 'commander'
import {formats} from './flags.js'

export function inputOptions(): Option[] {
  return [
    new Option('--from <format>', 'read as this format, whatever the extension').choices(formats),
    new Option('--encoding <name>', 'of files that are not Unicode, such as shift_jis (default: windows-1252)'),
    new Option('--dialect <names>', `also read any of: ${dialectNames.join(', ')}`).argParser(
      listOf(choice(dialectNames))
    ),
    new Option('--box <mark=state>', 'what a character in a box means; may repeat').argParser(
      (value, previous: object = {}) => {
        const equals = value.lastIndexOf('=')
        const entry = {[value.slice(0, equals)]: value.slice(equals + 1)}
        if (syntaxChecks.boxes.fault?.(entry) !== undefined)
          throw new InvalidArgumentError(`Expected one character, \`=\`, and ${listAlternatives(boxStates)}.`)
        return {...previous, ...entry}
      }
    ),
    new Option('--gfm-only', 'take only what GitHub calls a task'),
    new Option('--boxless', 'take items with no box beside a task as open tasks'),
    new Option('-q, --quiet', 'print no warnings or notes')
  ]
}

export function todayOption(): Option {
  return dateOption('--today <date>', 'the date to take as today')
}

export function convertOptions(): Option[] {
  return [
    outOption(),
    new Option('--scope <scope>', 'a checklist for each section, or for each document').choices(['section', 'document'])
  ]
}

export function countOption(): Option {
  return new Option('--count <tasks>', 'which tasks count as progress').choices(counts)
}

export function jsonOption(): Option {
  return new Option('--json', 'print JSON')
}

export function idOption(): Option {
  return new Option('--id <id>', 'the task with this id; may repeat').argParser(repeated)
}

export function outOption(): Option {
  return new Option('-o, --out <folder>', 'write files to this folder')
}

export function dateOption(flags: string, description: string): Option {
  return new Option(flags, description).argParser((value) => accept(readDate(value)).slice(0, 10))
}

export function accept<Value>({value, expected}: {value?: Value | undefined; expected?: string | undefined}): Value {
  if (value === undefined) throw new InvalidArgumentError(`Expected ${expected}.`)
  return value
}

export function repeated(value: string, previous: string[] = []): string[] {
  return [...previous, value]
}

export function choice(values: readonly string[]): (value: string) => string {
  return (value) => accept({value: values.find((allowed) => allowed === value), expected: listAlternatives(values)})
}

/** Values come with commas between them, or from repeats of the flag. */
export function listOf<Value>(
  read: (value: string) => Value
): (value: string, previous: Value[] | undefined) => Value[] {
  return (value, previous = []) => [...previous, ...value.split(',').map((entry) => read(entry.trim()))]
}
