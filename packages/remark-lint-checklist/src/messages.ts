import type {Syntax} from 'checklist-format/internal/syntax'
import {type Document, openDocument} from 'mdast-util-checklist/internal/edit'
import type {Model} from 'mdast-util-checklist/internal/read'
import {findSuspects} from 'mdast-util-checklist/internal/suspects'
import {ancestorsAt} from 'mdast-util-checklist/internal/tree'
import type {VFile} from 'vfile'
import {findSwitches} from './comments.js'
import type {Finding, Subject} from './findings.js'
import type {Reader} from './safe-fixes.js'

/** A `VFileMessage` from one of the rules. */
export type LintMessage = VFile['messages'][number] & {
  /** Whether `checklist check --fix` would fix it, by writing the first text of `expected` at `place`. */
  fixable: boolean
}

/** `source` is the text of the model, without a byte-order mark. */
export function toSubject(model: Model, source: string, syntax: Syntax): Subject {
  const {problems, unread} = findSuspects(model, source, syntax)
  return {
    sections: model.sections,
    problems: [...model.problems, ...problems],
    unread,
    switches: findSwitches(model.tree, source)
  }
}

/** For a text that is linted with no project. */
export function createReader(settings: Document['settings']): Reader {
  return (source, use) => {
    const {model, text} = openDocument(source, settings)
    return use(toSubject(model, text, settings.syntax))
  }
}

export function addMessage(file: VFile, finding: Finding, {tree}: Model, source: string): LintMessage {
  const {ruleId, reason, place, expected, fatal, fix} = finding
  const start = place?.start.offset
  const end = place?.end.offset
  const message = file.message(reason, {ancestors: ancestorsAt(tree, start, end), place, ruleId, source: 'remark-lint'})
  const actual = source.slice(start ?? 0, end ?? 0) || undefined
  return Object.assign(message, {fatal, expected, actual, fixable: fix !== undefined})
}
