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

/**
 * Whether one of the headings above a checklist has this text or anchor, in any case.
 *
 * @param id The id of the checklist, which tells headings with the same text apart, as in `deploy-1`.
 */
export function isUnder(headings: readonly string[] | undefined, heading: string, id?: string): boolean {
  const wanted = foldText(heading)
  const bare = wanted.replace(/^#+ ?/, '')
  return (
    id === bare || (headings ?? []).some((text) => [wanted, bare].includes(foldText(text)) || titleToId(text) === bare)
  )
}
