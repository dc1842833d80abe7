import {statSync} from 'node:fs'
import type {Syntax} from 'checklist-format/internal/syntax'
import {mayHoldBox} from 'mdast-util-checklist/internal/suspects'
import type {Source} from '../input/find.js'
import type {Input} from '../input/read.js'
import type {Flags} from '../program/flags.js'
import type {IsWanted} from './prose.js'

// Work that is left out because it cannot change a result. `CHECKLIST_SHORTCUTS=off` does it anyway, so that this can be shown.
const takesShortcuts = process.env.CHECKLIST_SHORTCUTS !== 'off'

/** `false` only where there is surely no task, so the file need not be parsed. */
export function mayHoldTask({text, format}: Input, {syntax}: Flags): boolean {
  return !takesShortcuts || format === 'json' || format === 'tick' || mayHoldTaskIn(text, syntax)
}

/** Which sections of a file are needed to read its tasks. A comment may reach from any section into the next, so then all are. */
export function sectionTest({text, format}: Input, {syntax}: Flags): IsWanted | undefined {
  if (!takesShortcuts || format !== 'markdown' || (syntax.comment && text.includes(syntax.comment))) return
  return (section) =>
    mayHoldTaskIn(section, syntax) || (section.includes('<!--') && /lint\s+(?:enable|disable|ignore)/.test(section))
}

function mayHoldTaskIn(text: string, syntax: Syntax): boolean {
  return (
    mayHoldBox(text, syntax) || ((text.includes('```') || text.includes('~~~')) && /(?:```|~~~)[ \t]*tick/i.test(text))
  )
}

/** Whether there is enough to read that a second thread earns its start back, going by a sample of the files. */
export function paysForThread(sources: readonly Source[]): boolean {
  const step = Math.floor(sources.length / 20)
  if (!takesShortcuts || step < 2) return false
  let bytes = 0
  for (let index = 0; index < sources.length; index += step) bytes += sizeOf(sources[index] as Source) * step
  return bytes > 2_000_000
}

function sizeOf({path}: Source): number {
  try {
    return path ? statSync(path).size : 0
  } catch {
    return 0
  }
}
