import {existsSync} from 'node:fs'
import {dirname, join} from 'node:path'
import {type DialectName, dialectNames} from 'checklist-format/internal/dialects'
import {itemsIn} from 'checklist-format/internal/model'
import {sumHints} from './messages.js'
import type {Snapshot} from './snapshot.js'

interface Suggestion {
  dialects: DialectName[]
  /** The dialects that too few tasks use, each with the number of those tasks. */
  rare: Array<[DialectName, number]>
  tasks: number
}

/** Numbers and `@` are also ordinary text, so a few of them are no sign of a dialect. */
const leastShare: Partial<Record<DialectName, number>> = {github: 0.02, numbered: 0.02}
/** These dialects read all that another one does. */
const includedIn: Partial<Record<DialectName, DialectName>> = {github: 'gitlab', numbered: 'kiro'}

/** The dialects that a project uses, judging by its syntax and by the folders that tools keep. It must have been read with no dialect. */
export function suggestDialects({files}: Snapshot): Suggestion {
  const tasks = files.flatMap(itemsIn).length
  const hints = sumHints(files.map((file) => file.hints))
  const found = new Set(dialectNames.filter((name) => (hints.get(name) ?? 0) > tasks * (leastShare[name] ?? 0)))
  if (files.some(({path}) => /[\\/]\.kiro[\\/]/.test(path ?? ''))) found.add('kiro')
  if (files.some(({kanban}) => kanban) || hasVault(files)) found.add('obsidian')

  return {
    dialects: dialectNames.filter((name) => found.has(name) && !found.has(includedIn[name] as DialectName)),
    rare: [...hints].filter(([name]) => !found.has(name)),
    tasks
  }
}

/** Whether a file is in an Obsidian vault, which is a folder that has `.obsidian`. */
function hasVault(files: Snapshot['files']): boolean {
  const folders = new Set(files.flatMap(({path}) => (path ? dirname(path) : [])))
  // A set also visits what is added while the loop runs.
  for (const folder of folders) folders.add(dirname(folder))
  return [...folders].some((folder) => existsSync(join(folder, '.obsidian')))
}
