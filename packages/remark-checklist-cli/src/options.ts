import {counts, listAlternatives, readDate, readPriority} from 'checklist-format/internal'
import {InvalidArgumentError, Option} from 'commander'
import {formats, sortKeys, states} from './flags.js'

export function inputOptions(): Option[] {
  return [
    new Option('--from <format>', 'read as this format, whatever the extension').choices(formats),
    new Option('--encoding <name>', 'of files that are not Unicode, such as shift_jis (default: windows-1252)'),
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

export function textOption(): Option {
  return new Option('--text <form>', 'whether text and notes keep their markup').choices(['plain', 'markdown'])
}

export function countOption(): Option {
  return new Option('--count <tasks>', 'which tasks count as progress').choices(counts)
}

export function jsonOption(): Option {
  return new Option('--json', 'print JSON')
}

export function htmlOptions(): Option[] {
  return [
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
  ]
}

export function listOptions(): Option[] {
  return [
    new Option('--state <states>', `any of: ${states.join(', ')}`).argParser(listOf(choice(states))),
    new Option('--assignee <name>', 'assigned to this name; repeat for any of several').argParser(repeated),
    new Option('--tag <tags>', 'with any of these tags').argParser(listOf(String)),
    new Option('--priority <priorities>', 'any of: 1 to 4, urgent, high, normal, low').argParser(
      listOf((value) => accept(readPriority(value)))
    ),
    dateOption('--due <date>', 'due on this date'),
    dateOption('--due-before <date>', 'due before this date'),
    dateOption('--due-after <date>', 'due after this date'),
    new Option('--overdue', 'open and due before today'),
    new Option('--ready', 'open and not blocked'),
    new Option('--sort <keys>', `by, in turn, any of: ${sortKeys.join(', ')}`).argParser(listOf(choice(sortKeys))),
    jsonOption()
  ]
}

export function checkOptions(): Option[] {
  return [
    new Option(
      '--rule <name=severity>',
      'set a rule to off, warn or error; a name alone is error; may repeat'
    ).argParser((value, previous: object = {}) => {
      const [name = '', severity = 'error'] = value.split('=')
      return {...previous, [name.replace(/^checklist-/, '')]: severity}
    }),
    new Option('--require-done', 'fail on any required task that is open'),
    new Option('--assignees <names>', 'who may be assigned, with commas between').argParser(listOf(String)),
    new Option('--frail', 'fail on warnings too')
  ]
}

export function idOption(): Option {
  return new Option('--id <id>', 'the task with this id; may repeat').argParser(repeated)
}

export function summaryOptions(): Option[] {
  return [
    new Option('--write', 'update the summary in each file').conflicts('check'),
    new Option('--check', 'fail where the summary is stale'),
    countOption(),
    new Option('--prefix <text>', 'what goes before the anchor in each link'),
    wordingOption(),
    ...summaryLayoutOptions()
  ]
}

function summaryLayoutOptions(): Option[] {
  const depth = (value: string): number => Number(choice(['1', '2', '3', '4', '5', '6'])(value))
  return [
    new Option('--heading <pattern>', 'heading of the summary (default: "(checklist|tasks?) summary")'),
    new Option('--min-depth <depth>', 'hide entries for higher headings').argParser(depth),
    new Option('--max-depth <depth>', 'hide entries for deeper headings').argParser(depth),
    new Option('--skip <pattern>', 'hide entries for these headings'),
    new Option('--parents <types>', 'types of node whose headings are used (default: root)').argParser(listOf(String)),
    new Option('--ordered', 'number the entries'),
    new Option('--no-tight', 'put blank lines between entries'),
    new Option('--overdue', 'add overdue counts'),
    new Option('--next-due', 'add the next due date'),
    new Option('--open-tasks', 'list the open tasks'),
    new Option('--assignees', 'list progress by assignee')
  ]
}

function outOption(): Option {
  return new Option('-o, --out <folder>', 'write files to this folder')
}

function wordingOption(): Option {
  return new Option('--wording <key=phrase>', 'replace a phrase; may repeat').argParser(
    (value, previous: object = {}) => {
      const equals = value.indexOf('=')
      if (equals < 1) throw new InvalidArgumentError('Expected `key=phrase`.')
      return {...previous, [value.slice(0, equals)]: value.slice(equals + 1)}
    }
  )
}

function dateOption(flags: string, description: string): Option {
  return new Option(flags, description).argParser((value) => accept(readDate(value)).slice(0, 10))
}

function accept<Value>({value, expected}: {value?: Value | undefined; expected?: string | undefined}): Value {
  if (value === undefined) throw new InvalidArgumentError(`Expected ${expected}.`)
  return value
}

function repeated(value: string, previous: string[] = []): string[] {
  return [...previous, value]
}

function choice(values: readonly string[]): (value: string) => string {
  return (value) => accept({value: values.find((allowed) => allowed === value), expected: listAlternatives(values)})
}

/** Values come with commas between them, or from repeats of the flag. */
function listOf<Value>(read: (value: string) => Value): (value: string, previous: Value[] | undefined) => Value[] {
  return (value, previous = []) => [...previous, ...value.split(',').map((entry) => read(entry.trim()))]
}
