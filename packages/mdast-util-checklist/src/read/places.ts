import {findAnchors, type Part} from '../tree/outline.js'
import {titleOf} from './json.js'
import type {Model} from './model.js'

/** What other pages need to name a document and to link to its sections. */
interface Places {
  title: string | undefined
  /** The heading of each section that has one, by the id of the section. */
  headings: Map<string, {anchor: string; depth: number}>
}

export function readPlaces(model: Model): Places {
  // The id of a section is not always the anchor of its heading, as `[id:]` can set it.
  const anchors = findAnchors(model.tree, true)
  const headings: Places['headings'] = new Map()
  for (const {heading, depth, section} of model.parts) {
    const anchor = heading && (commentId(heading) ?? anchors.get(heading))
    if (section && anchor) headings.set(section.id, {anchor, depth})
  }
  return {title: titleOf(model, undefined), headings}
}

/** In Docusaurus, an MDX comment with `#id` at the end of a heading sets its anchor. */
function commentId({children}: NonNullable<Part['heading']>): string | undefined {
  const {type, value = ''} = (children.at(-1) ?? {}) as {type?: string; value?: string}
  return type === 'mdxTextExpression' ? /^\s*\/\*\s*#(\S+?)\s*\*\/\s*$/.exec(value)?.[1] : undefined
}
