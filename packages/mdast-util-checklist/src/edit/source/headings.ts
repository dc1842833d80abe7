import {isUnder} from 'checklist-format/internal/rows'
import type {Model} from '../../read/model.js'
import {findAnchors} from '../../tree/outline.js'
import {headingText} from '../../tree/plain-text.js'

interface Heading {
  part: Model['parts'][number]
  title: string
  /** With its `#`, as `under` takes it. */
  anchor: string
}

/** The headings that `under` means by a name, with or without tasks. With no name, all headings. */
export function findHeadings({tree, parts}: Model, name?: string): Heading[] {
  const anchors = findAnchors(tree, true)
  return parts.flatMap((part) => {
    if (!part.heading) return []
    const [title, anchor = ''] = [headingText(part.heading.children), anchors.get(part.heading)]
    const isMeant = name === undefined || isUnder({headings: [title], anchors: [anchor], id: part.section?.id}, name)
    return isMeant ? {part, title, anchor: `#${anchor}`} : []
  })
}
