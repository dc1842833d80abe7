import {titleToId} from '../base/names.js'
import {collapse} from '../base/text.js'

/** Text as it is compared: in lower case, with single spaces, and with accents in one form. */
function foldText(text: string): string {
  return collapse(text).normalize().toLowerCase()
}

/** Whether a task or row has some text, in its plain text or in its text as written. */
export function matchesText(
  task: {text: string; written?: string | undefined; markdown?: string | undefined},
  part: string,
  extent: 'part' | 'whole' = 'part'
): boolean {
  const wanted = foldText(part)
  return [task.text, task.written ?? task.markdown].some(
    (text) => text !== undefined && (extent === 'whole' ? foldText(text) === wanted : foldText(text).includes(wanted))
  )
}

/** A checklist, or a row of one. Its id tells headings with the same text apart, as in `deploy-1`. */
interface Placed {
  headings?: readonly string[] | undefined
  anchors?: readonly string[] | undefined
  id?: string | undefined
}

/** Whether one of the headings above a checklist has this text or anchor, in any case. `#deploy` is only an anchor. */
export function isUnder({headings = [], anchors, id}: Placed, heading: string): boolean {
  const wanted = foldText(heading)
  const bare = wanted.replace(/^#+ ?/, '')
  const hasAnchor = [id, ...(anchors ?? headings.map(titleToId))].some((anchor) => anchor && foldText(anchor) === bare)
  if (hasAnchor || /^#[^#\s]+$/.test(wanted)) return hasAnchor
  return headings.some((text) => [wanted, bare].includes(foldText(text)) || titleToId(text) === bare)
}
