import type {State} from 'checklist-format/internal/syntax'
import type {Selection} from 'checklist-project/edit'
import {Option} from 'commander'
import type {TaskFields} from 'mdast-util-checklist'
import {states} from 'mdast-util-checklist/internal/edit'
import type {EditFlags} from '../edit/edit.js'
import {choice, listOf, repeated} from './common.js'
import {type FieldFlag, listFieldFlags} from './fields.js'

/** The flags that select tasks. */
export interface TaskFlags extends EditFlags {
  id?: string[]
  ref?: string[]
  match?: string
  under?: string
  ifState?: State[]
}

export function toSelection(paths: string[], {id, ref, match, under, all}: TaskFlags): Selection {
  return {paths, id, ref, match, under, all}
}

export const taskOperands = {
  usage: '[tasks...]',
  description: 'FILE:LINE, or files and folders together with --match, --id, --ref or --all'
}

/** The flags that select tasks. In `move`, `--under` names where the tasks go, so `--within` takes its place. */
export function taskOptions(heading = '--under'): Option[] {
  return [
    new Option(
      '--match <text>',
      'select the task that contains this text; with FILE:LINE, fail unless that task contains it'
    ).argParser((value, previous) => {
      if (previous !== undefined) throw new Error('Unexpected second --match, expected one; --id and --ref may repeat')
      return value
    }),
    new Option('--id <id>', 'select the task with this id; may repeat').argParser(repeated),
    new Option('--ref <reference>', 'select the task with this `reference` from `list --json`; may repeat').argParser(
      repeated
    ),
    new Option('--all', `select every task of the files that fits --match, ${heading} and --if-state`),
    new Option(`${heading} <heading>`, 'select only tasks under this heading or its subheadings'),
    new Option('--if-state <states>', `change a task only if its state is one of: ${states.join(', ')}`).argParser(
      listOf(choice(states))
    )
  ]
}

/** A flag for each field in the table of fields. */
export function fieldOptions(): Option[] {
  return listFieldFlags().map((flag) => {
    const option = toOption(flag)
    return flag.commas ? option.argParser(listOf(String)) : flag.repeats ? option.argParser(repeated) : option
  })
}

/** The fields that the flags of `fieldOptions` set. */
export function fieldsOf(options: object): TaskFields {
  const values = listFieldFlags().map((flag) => [
    flag.key,
    (options as Record<string, unknown>)[toOption(flag).attributeName()]
  ])
  return Object.fromEntries(values.filter(([, value]) => value !== undefined))
}

function toOption({name, argument, description}: FieldFlag): Option {
  return new Option(`--${name} <${argument}>`, description)
}

export function cascadeOptions(description: string): Option[] {
  return [
    new Option('--cascade', description),
    new Option('--no-cascade', 'change only the selected tasks, even if the config has `cascade`')
  ]
}

export function editOptions(): Option[] {
  return [
    new Option('--dry-run', 'print a diff and change nothing'),
    new Option('--json', 'print the changed tasks as JSON'),
    new Option('--refresh-summary', 'also update the progress summary, if the file has one'),
    new Option('--no-refresh-summary', 'leave the summary, even if the config has `refreshSummary`')
  ]
}
