import {InvalidArgumentError, Option} from 'commander'
import {choice, inheritOptions, listOf} from './common.js'

export function summaryLayoutOptions(): Option[] {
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
    new Option('--assignees', 'list progress by assignee'),
    ...inheritOptions()
  ]
}

export function wordingOption(): Option {
  return new Option('--wording <key=phrase>', 'replace a phrase; may repeat').argParser(
    (value, previous: object = {}) => {
      const equals = value.indexOf('=')
      if (equals < 1) throw new InvalidArgumentError('Expected `key=phrase`.')
      return {...previous, [value.slice(0, equals)]: value.slice(equals + 1)}
    }
  )
}
