import type {TextProblem} from 'checklist-format'
import {createLocator} from 'checklist-format/internal/base'
import type {Syntax} from 'checklist-format/internal/syntax'
import type {Model} from '../read/model.js'
import {findConflicts} from './conflicts.js'
import {findSuspectFields} from './fields.js'
import {findSuspectTitles} from './titles.js'
import {findUnread, type Unread} from './unread.js'

export interface Suspects {
  unread: Unread[]
  /** With those of `unread` that the lift has no message for. */
  problems: TextProblem[]
}

/** What a person would read otherwise than we do. `source` has no byte-order mark. */
export function findSuspects(model: Model, source: string, syntax: Syntax): Suspects {
  const locator = createLocator(source)
  const unread = findUnread(model, source, locator, syntax)
  return {
    unread,
    problems: [
      ...findConflicts(model.tree, source, locator),
      ...unread.filter(({ruleId}) => ruleId === 'unread-task'),
      ...findSuspectFields(model, source, locator),
      ...(syntax.boxless ? [] : findSuspectTitles(model))
    ]
  }
}
