import type {ProjectFile} from 'checklist-format/internal/project'
import {findAnchors, type Part} from '../tree/outline.js'
import {titleOf} from './json.js'
import type {Model} from './model.js'

/** What other pages need to name a document and to link to its sections. */
export function readPlaces(model: Model): Pick<ProjectFile, 'title' | 'headings'> {
  // The id of a section is not always the anchor of its heading, as `[id:]` can set it.
  const anchors = findAnchors(model.tree, true)
  const headings: ProjectFile['headings'] = new Map()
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
