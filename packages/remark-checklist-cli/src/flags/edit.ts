import {Option} from 'commander'
import type {TaskFields} from 'mdast-util-checklist/internal/edit'
import {listOf, repeated} from './common.js'

export const taskOperands = {
  usage: '[tasks...]',
  description: 'FILE:LINE, or files and folders with --id, --ref or --match'
}

export function taskOptions(): Option[] {
  return [
    new Option('--id <id>', 'the task with this id; may repeat').argParser(repeated),
    new Option('--ref <reference>', 'the task with this `reference` of `list --json`; may repeat').argParser(repeated),
    new Option('--match <text>', 'the task with this in its text; with FILE:LINE, a guard').argParser(
      (value, previous) => {
        if (previous !== undefined)
          throw new Error('Unexpected second --match, expected one; --id and --ref may repeat')
        return value
      }
    )
  ]
}

export interface FieldOptions {
  due?: string
  assignee?: string[]
  priority?: string
  tag?: string[]
  after?: string[]
  recur?: string
}

export function fieldOptions(): Option[] {
  return [
    new Option('--due <date>', 'a date, or today, tomorrow, a weekday, +3d, +2w or +1m'),
    new Option('--assignee <name>', 'may repeat').argParser(repeated),
    new Option('--priority <priority>', '1 to 4, urgent, high, normal or low'),
    new Option('--tag <tags>', 'with commas between; may repeat').argParser(listOf(String)),
    new Option('--after <id>', 'the id of a task that must be done first, or PATH#ID; may repeat').argParser(repeated),
    new Option('--recur <rule>', 'such as weekly, or "every 2 weeks on Friday"')
  ]
}

export function fieldsOf({due, assignee, priority, tag, after, recur}: FieldOptions): TaskFields {
  return {due, assignee, pri: priority, recur, after, tags: tag}
}

export function editOptions(): Option[] {
  return [
    new Option('--dry-run', 'print a diff, and change nothing'),
    new Option('--refresh-summary', 'also refresh a summary that is there'),
    new Option('--no-refresh-summary', 'do not, whatever the config says')
  ]
}
