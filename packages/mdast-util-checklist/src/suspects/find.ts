import type {TextProblem} from 'checklist-format'
import {createLocator} from 'checklist-format/internal/base'
import type {DialectName} from 'checklist-format/internal/dialects'
import type {Syntax} from 'checklist-format/internal/syntax'
import type {Model} from '../read/model.js'
import {findViews, mayHoldView} from '../views/find.js'
import {findConflicts} from './conflicts.js'
import {countDialects} from './dialects.js'
import {findSuspectFields} from './fields.js'
import {findSuspectTitles} from './titles.js'
import {findUnread, type Unread} from './unread.js'

interface Suspects {
  unread: Unread[]
  /** Includes the lines of `unread`, except those that are already reported as `malformed-box`. */
  problems: TextProblem[]
  /** With `countsDialects`: for each dialect, how many tasks have syntax that only this dialect reads. */
  hints: Map<DialectName, number> | undefined
}

/** Find the text that a person would read differently than we do. `source` must have no byte-order mark. */
export function findSuspects(model: Model, source: string, syntax: Syntax, countsDialects = false): Suspects {
  const locator = createLocator(source)
  const unread = findUnread(model, source, locator, syntax)
  return {
    unread,
    hints: countsDialects ? countDialects(model, source) : undefined,
    problems: [
      ...findConflicts(model.tree, source, locator),
      ...(mayHoldView(source) ? findViews(model.tree).problems : []),
      ...unread.filter(({ruleId}) => ruleId === 'unread-task'),
      ...findSuspectFields(model, source, locator),
      ...(syntax.boxless ? [] : findSuspectTitles(model))
    ]
  }
}
