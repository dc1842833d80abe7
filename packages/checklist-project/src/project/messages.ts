import type {TextProblem} from 'checklist-format'
import {VFileMessage} from 'vfile-message'
import type {Notice} from '../base/errors.js'
import {isWarning} from '../base/warnings.js'
import type {DialectHints} from '../parse/load.js'
import type {Snapshot} from './snapshot.js'

const source = 'checklist'

export const noFilesReason = 'No files found: expected Markdown, MDX, Tick or Checklist JSON files that are not ignored'

/** What `checklist list` reports: files that failed, notes, and all that could make a count or a filter wrong. */
export function toMessages({files, notices, incomplete}: Snapshot): VFileMessage[] {
  const hint = describeHints(files.map(({hints}) => hints))
  const hinted = files.find(({hints}) => hints?.size)
  return [
    ...notices.map(fromNotice),
    ...(hint && hinted ? [fromNotice({name: hinted.name, reason: hint, fatal: false})] : []),
    ...(files.length === 0 && !incomplete ? [fromNotice({name: '.', reason: noFilesReason, fatal: false})] : []),
    ...files.flatMap(({name, problems}) => toWarnings(name, problems.filter(isWarning)))
  ]
}

export function toWarnings(name: string, problems: readonly TextProblem[]): VFileMessage[] {
  return problems.map(({reason, place, ruleId, expected}) =>
    Object.assign(new VFileMessage(reason, {place, ruleId, source}), {file: name, fatal: false, expected})
  )
}

/** The note for files that have the syntax of a dialect that is not turned on. */
export function describeHints(all: ReadonlyArray<DialectHints | undefined>): string | undefined {
  const parts = [...sumHints(all)]
    .sort(([, left], [, right]) => right - left)
    .map(
      ([name, count]) => `${count} ${count === 1 ? 'task has' : 'tasks have'} syntax that \`--dialect ${name}\` reads`
    )
  return parts.join('; ') || undefined
}

export function sumHints(all: ReadonlyArray<DialectHints | undefined>): DialectHints {
  const sums: DialectHints = new Map()
  for (const hints of all) for (const [name, count] of hints ?? []) sums.set(name, (sums.get(name) ?? 0) + count)
  return sums
}

/** To vfile, a message whose `fatal` is not set is a note. */
export function fromNotice({name, reason, point, fatal}: Notice): VFileMessage {
  return Object.assign(new VFileMessage(reason, {place: point, source}), {file: name, fatal: fatal || undefined})
}
