import {listAlternatives} from 'checklist-format/internal/base'
import {boxStates, dialectNames, syntaxChecks} from 'checklist-format/internal/dialects'
import {readPriority} from 'checklist-format/internal/fields'
import {counts} from 'checklist-format/internal/model'
import {type Filters, states} from 'checklist-format/internal/rows'
import {formats} from 'checklist-project/internal'
import {InvalidArgumentError, Option} from 'commander'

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
    new Option('--config <file>', 'use this config (default: the nearest checklist.config.json)'),
    new Option('--no-config', 'use no config'),
    new Option('-q, --quiet', 'print no warnings or notes')
  ]
}

export function todayOption(): Option {
  return new Option('--today <date>', 'the date to take as today')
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

/** The flags of `filterTasks`. */
export function filterOptions(): Option[] {
  return [
    new Option('--state <states>', `any of: ${states.join(', ')}`).argParser(listOf(choice(states))),
    new Option('--assignee <name>', 'assigned to this name; repeat for any of several').argParser(repeated),
    new Option('--tag <tags>', 'with any of these tags').argParser(listOf(String)),
    new Option('--priority <priorities>', 'any of: 1 to 4, urgent, high, normal, low').argParser(
      listOf((value) => accept(readPriority(value)))
    ),
    new Option('--due <date>', 'due on this date'),
    new Option('--due-before <date>', 'due before this date'),
    new Option('--due-after <date>', 'due after this date'),
    new Option('--overdue', 'open and due before today'),
    new Option('--ready', 'open, not blocked, and not to start later'),
    ...inheritOptions()
  ]
}

/** The filters among a command's options. A date with a time of day stands for its day. */
export function filtersOf(options: Filters): Filters {
  const [due, dueBefore, dueAfter] = [options.due, options.dueBefore, options.dueAfter].map((date) =>
    date?.slice(0, 10)
  )
  const {state, assignee, tag, priority, overdue, ready, sort} = options
  return {state, assignee, tag, priority, due, dueBefore, dueAfter, overdue, ready, sort}
}

export function inheritOptions(): Option[] {
  return [
    new Option('--inherit', 'give a task with no due date, assignee or priority the nearest one above it'),
    new Option('--no-inherit', 'do not, whatever the config says')
  ]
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

/** Values come with commas between them, or from repeats of the flag. */
export function listOf<Value>(
  read: (value: string) => Value
): (value: string, previous: Value[] | undefined) => Value[] {
  return (value, previous = []) => [...previous, ...value.split(',').map((entry) => read(entry.trim()))]
}
