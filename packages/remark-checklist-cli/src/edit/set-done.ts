import {existsSync} from 'node:fs'
import {resolve} from 'node:path'
import {quote} from 'checklist-format/internal/base'
import {type Row, toRow} from 'checklist-format/internal/rows'
import type {TaskReference} from 'mdast-util-checklist'
import {editDone, findTask, referencesOf, type Task} from 'mdast-util-checklist/internal/edit'
import {namedSource} from '../input/find.js'
import {type Input, readInput} from '../input/read.js'
import {failOnFile, note} from '../output/failure.js'
import {warn} from '../output/messages.js'
import {formatRows} from '../output/task-line.js'
import {printRaw} from '../output/terminal.js'
import {findWarnings} from '../parse/load.js'
import {type Flags, todayOf} from '../program/flags.js'
import {editFile} from './edit-file.js'
import {createOpener} from './open.js'

export interface TaskFlags {
  id?: string[]
}

export const taskOperands = {usage: '[tasks...]', description: 'FILE:LINE, or FILE with --id'}

export async function setDone(targets: string[], flags: Flags & TaskFlags, done: boolean): Promise<void> {
  const files = new Map<string, {path: string; references: TaskReference[]}>()

  for (const target of targets) {
    const {path, references} = readTarget(target, flags.id)
    const file = files.get(resolve(path)) ?? {path, references: []}
    file.references.push(...references)
    files.set(resolve(path), file)
  }

  for (const {path, references} of files.values()) {
    const source = namedSource(path)
    try {
      await editTasks(await readInput(source, flags), references, done, flags)
    } catch (error) {
      failOnFile(source.name, error)
    }
  }
}

function readTarget(target: string, ids: string[] | undefined): {path: string; references: TaskReference[]} {
  // Editors and `check` give a column too.
  const [, path, line] = /^(.+?):(\d+)(?::\d+)?$/.exec(target) ?? []
  if (!ids && path) return {path, references: [{line: Number(line)}]}
  if (ids && (!path || existsSync(target))) return {path: target, references: ids.map((id) => ({id}))}
  throw new Error(`Unexpected ${quote(target)}${ids ? ' with --id' : ''}, expected either FILE:LINE or FILE with --id`)
}

async function editTasks(
  input: Input,
  references: readonly TaskReference[],
  done: boolean,
  flags: Flags
): Promise<void> {
  const open = await createOpener(input, flags)
  const today = todayOf(flags)
  const first = open(input.text)
  const meant = references.map((reference) => findTask(first, reference))
  await warn(flags, input.name, findWarnings(first.model, first.text, flags).problems)
  let rows: Row[] = []
  let notes: string[] = []

  await editFile(input, (text) => {
    // While we waited for the lock, another edit may have moved the lines.
    const known = text === input.text ? undefined : referencesOf(first)
    const tasks = meant.map((task) => (known && !task.group ? findTask(open(text), known.get(task) ?? '') : task))
    const lineOf = (task: Task): number => task.position?.start.line ?? 0
    let result = text
    rows = []
    notes = []

    // From the bottom up, so that a copy moves no line that is still to come.
    for (const original of [...new Set(tasks)].sort((left, right) => lineOf(right) - lineOf(left))) {
      const document = open(result)
      const task = result === text || original.group ? original : findTask(document, {line: lineOf(original)})
      const {source, notes: found} = editDone(document, task, done, today)
      notes.unshift(...found)
      rows.unshift(
        toRow(
          input.name,
          {...task, done, status: source === result || !task.node.status ? task.status : undefined},
          today
        )
      )
      result = source
    }
    return result
  })

  if (input.path) printRaw(formatRows(rows))
  for (const message of notes) note(flags, input.name, message)
}
