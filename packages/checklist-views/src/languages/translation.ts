import type {Wording} from 'rehype-checklist'
import type {viewPhrases} from '../overview/phrases.js'

/** All phrases in one language. A language model wrote them. */
export interface Translation {
  page: Record<Exclude<keyof Wording, 'assignee' | 'tag'>, string>
  view: typeof viewPhrases
  summary: Record<'total' | 'overdue' | 'nextDue' | 'unassigned', string>
  /** The titles of GitHub's alerts. */
  alerts: Record<'NOTE' | 'TIP' | 'IMPORTANT' | 'WARNING' | 'CAUTION', string>
}
