import type {TextProblem} from 'checklist-format'
import {quote} from 'checklist-format/internal/base'
import type {Model} from '../read/model.js'

/** Find the `-- Name` lines that may be a signature. They are read as Tick titles, which makes tasks of the plain bullets after them. */
export function findSuspectTitles({parts}: Model): TextProblem[] {
  return parts.flatMap(({heading, checklists: [checklist], section}) => {
    if (heading?.type !== 'checklistTitle' || heading.data?.checklist?.fence || !heading.position || !section) return []
    const apart = (checklist?.position?.start.line ?? 0) > heading.position.end.line + 1
    const plain = section.inner.filter(({node}) => node.data?.checklist?.boxless).length
    if (!apart || plain === 0) return []
    return {
      ruleId: 'suspect-title',
      reason: `Unexpected title ${quote(`-- ${section.title}`)} that makes ${plain === 1 ? 'a plain bullet a task' : `${plain} plain bullets tasks`}, expected no blank line after it, or \`—\` if it is not a title`,
      place: heading.position
    }
  })
}
