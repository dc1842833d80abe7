import {priorityNames} from 'checklist-format/internal/fields'
import {shortDate} from 'rehype-checklist/internal'
import {type Board, stateWord} from '../html/parts.js'

/** The filters of a dashboard in words, so that nobody takes its numbers for those of the whole project. */
export function describeFilters(board: Board): string {
  const {say, lang} = board.words
  const {
    state,
    assignee,
    tag,
    notTag,
    without,
    exclude,
    priority,
    due,
    dueBefore,
    dueAfter,
    overdue,
    ready,
    under,
    match,
    leaves
  } = board.filters
  const anyOf = (names: ReadonlyArray<string | number | undefined>): string => names.join(say('filterOr'))
  const hashed = (name: string): string => say('tag', {tag: name.replace(/^#/, '')})
  const date = (iso: string): {date: string} => ({date: lang ? shortDate(iso, undefined, lang) : iso})
  const missing = [...(notTag ?? []).map(hashed), ...(without ?? []), ...(exclude ?? [])]
  return [
    state && anyOf(state.map((name) => stateWord(name, board))),
    assignee && anyOf(assignee.map((name) => (name ? say('assignee', {name}) : say('filterUnassigned')))),
    tag && anyOf(tag.map(hashed)),
    missing.length > 0 && say('filterWithout', {names: anyOf(missing)}),
    priority &&
      say('filterPriority', {
        names: anyOf(priority.map((value) => priorityNames[value - 1])),
        numbers: anyOf(priority)
      }),
    due && say('filterDue', date(due)),
    dueBefore && say('filterDueBefore', date(dueBefore)),
    dueAfter && say('filterDueAfter', date(dueAfter)),
    overdue && stateWord('overdue', board),
    ready && say('filterReady'),
    under && say('filterUnder', {text: under}),
    match && say('filterMatch', {text: match}),
    leaves && say('filterLeaves')
  ]
    .filter(Boolean)
    .join(', ')
}
