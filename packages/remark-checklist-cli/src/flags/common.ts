import {listAlternatives} from 'checklist-format/internal/base'
import {boxStates, dialectNames, syntaxChecks} from 'checklist-format/internal/dialects'
import {readPriority} from 'checklist-format/internal/fields'
import {counts} from 'checklist-format/internal/model'
import {type Filters, states} from 'checklist-format/internal/rows'
import {formats} from 'checklist-project/internal'
import {InvalidArgumentError, Option} from 'commander'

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
        if (syntaxChecks.boxes.fault?.(entry) !== undefined)
          throw new InvalidArgumentError(`Expected one character, \`=\`, and ${listAlternatives(boxStates)}.`)
        return {...previous, ...entry}
      }
    ),
    new Option('--gfm-only', 'read only what GitHub shows as a task'),
    new Option('--boxless', 'read list items with no box as open tasks if they are next to a task'),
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
  return new Option('--count <tasks>', 'which tasks count as progress').choices(counts)
}

export function jsonOption(): Option {
  return new Option('--json', 'print JSON')
}

/** The flags for the filters of `filterTasks`. */
export function filterOptions(): Option[] {
  return [
    new Option('--ready', 'only open tasks that are not blocked and do not start later'),
    new Option('--overdue', 'only open tasks that were due before today'),
    new Option('--assignee <names>', 'only tasks assigned to one of these people; may repeat').argParser(repeated),
    new Option('--state <states>', `only tasks in one of these states: ${states.join(', ')}`).argParser(
      listOf(choice(states))
    ),
    new Option('--tag <tags>', 'only tasks with one of these tags').argParser(listOf(String)),
    new Option(
      '--priority <priorities>',
      'only tasks with one of these priorities: 1 to 4, urgent, high, normal, low'
    ).argParser(listOf((value) => accept(readPriority(value)))),
    new Option('--match <text>', 'only tasks that contain this text').argParser(someText),
    new Option('--under <heading>', 'only tasks under this heading, including its subsections').argParser(someText),
    new Option('--leaves', 'only tasks that have no open subtask'),
    new Option('--due <date>', 'only tasks that are due on this date'),
    new Option('--due-before <date>', 'only tasks that are due before this date'),
    new Option('--due-after <date>', 'only tasks that are due after this date'),
    ...inheritOptions()
  ]
}

/** The filters among a command's options. A date with a time of day stands for its day. */
export function filtersOf(options: Filters): Filters {
  const [due, dueBefore, dueAfter] = [options.due, options.dueBefore, options.dueAfter].map((date) =>
    date?.slice(0, 10)
  )
  const {state, assignee, tag, priority, overdue, ready, under, match, leaves, sort} = options
  return {state, assignee, tag, priority, due, dueBefore, dueAfter, overdue, ready, under, match, leaves, sort}
}

export function inheritOptions(): Option[] {
  return [
    new Option('--inherit', 'let subtasks inherit the due date, assignee and priority of their parent'),
    new Option('--no-inherit', 'do not inherit, even if the config says to')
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

function someText(value: string): string {
  return accept({value: value.trim() ? value : undefined, expected: 'some text'})
}

export function wholeNumber(value: string): number {
  return accept({value: /^\d{1,15}$/.test(value) ? Number(value) : undefined, expected: 'a whole number'})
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
