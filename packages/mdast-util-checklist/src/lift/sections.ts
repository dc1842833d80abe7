import {createNamer, defaultTitle, titleToId} from 'checklist-format/internal/base'
import type {FieldValues} from 'checklist-format/internal/fields'
import type {Paragraph, Root} from 'mdast'
import {splice} from '../text/splice.js'
import {findAnchors, outline, type Part} from '../tree/outline.js'
import {headingText} from '../tree/plain-text.js'
import type {Context} from './context.js'
import {scanFields} from './fields.js'
import {sourceRange} from './item.js'

/** Give each checklist its title and id, and lift the fields that stand under its heading. */
export function nameChecklists(tree: Root, matter: unknown, context: Context): void {
  const parts = outline(tree).filter((part) => part.checklists.length > 0)
  const anchors = findAnchors(tree, context.syntax.headingIds)
  const claims = new Map<string, Part>()

  for (const part of parts) {
    const values: FieldValues = {}
    for (const paragraph of part.paragraphs) liftChecklistFields(paragraph, values, context)
    const id = explicitId(part)
    if (id && !claims.has(id)) claims.set(id, part)
  }

  const explicit = new Map([...claims].map(([id, part]) => [part, id]))
  const name = createNamer([...anchors.values(), ...claims.keys()])

  for (const part of parts) {
    const {heading} = part
    const title = heading ? headingText(heading.children) : titleOfDocument(tree, matter, context)
    const id = explicit.get(part) ?? impliedId(title, heading && (anchors.get(heading) ?? ''), claims, name)

    for (const checklist of part.checklists) {
      checklist.id = id
      checklist.title = title || defaultTitle
    }
  }
}

function titleOfDocument(tree: Root, matter: unknown, {features}: Context): string {
  return features.map((feature) => feature.titleOf?.(tree, matter)).find(Boolean) ?? defaultTitle
}

/** The id of a checklist with no `[id:]`: the anchor of its heading, unless that is taken or has no letters. */
function impliedId(
  title: string,
  anchor: string | undefined,
  claims: Map<string, Part>,
  name: (id: string) => string
): string {
  if (anchor === undefined) return name(titleToId(title))
  if (anchor && claims.has(anchor)) return name(anchor)
  // The first heading with no letters has an empty anchor, and the next has `-1`.
  return !anchor || (/^-\d+$/.test(anchor) && titleToId(title) === 'checklist') ? name('checklist') : anchor
}

function explicitId({paragraphs}: Part): string | undefined {
  for (const node of paragraphs.flatMap((paragraph) => paragraph.children)) {
    if (node.type === 'checklistField' && node.key === 'id') return node.value
  }
}

/** Lift the fields of a paragraph under a heading, but only if the paragraph holds nothing else. */
function liftChecklistFields(paragraph: Paragraph, values: FieldValues, context: Context): void {
  const [first] = paragraph.children
  if (first?.type !== 'text' || !first.value.startsWith('[')) return

  // A paragraph that turns out to be prose must not use up a key.
  const seen = {...values, tags: []}
  const {flat, cuts} = scanFields(paragraph, sourceRange(paragraph, context), 'checklist', seen, context)
  let end = 0
  for (const cut of cuts) {
    if (flat.text.slice(end, cut.start).trim()) return
    end = cut.escapedEnd ?? cut.end
  }
  // An escaped field is text, so a paragraph that has one is prose, and its other fields are not read.
  const escaped = cuts.filter((cut) => cut.escapedEnd)
  if (flat.text.slice(end).trim()) return

  if (escaped.length === 0) Object.assign(values, seen)
  paragraph.children = splice(paragraph.children, escaped.length > 0 ? escaped : cuts, context.source)
}
