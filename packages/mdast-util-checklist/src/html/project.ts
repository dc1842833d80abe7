import {
  type Item,
  isOpen,
  type ProjectDependency,
  type ProjectFacts,
  type Section,
  taskAnchors
} from 'checklist-format/internal/model'
import type {Model} from '../read/model.js'
import type {HtmlData} from '../tree/nodes.js'

/** Where a task of another file is published. */
interface Elsewhere {
  /** Its URL from this page, with its id from `taskAnchors` as the fragment; `undefined` if its file has no page. */
  urlOf(item: Item): string | undefined
  /** Whether its file is a draft, whose words must not reach this page. */
  isDraft(item: Item): boolean
}

/**
 * Tell `rehype-checklist` which tasks of other files the tasks of a page wait for, and which ids other pages link to.
 *
 * @param model The lifted page.
 * @param sections The same file as the project has read and linked it.
 */
export function addProjectHints(model: Model, sections: readonly Section[], elsewhere: Elsewhere): void {
  const anchors = taskAnchors(sections)
  const byId = new Map(sections.map((section) => [section.id, section]))
  const own = new Set(sections)

  function describe(id: string, target: Item | undefined): ProjectDependency {
    if (!target) return {id}
    const open = isOpen(target)
    if (own.has(target.section))
      return {id, open, text: target.text, url: `#${encodeURIComponent(anchors.get(target) ?? '')}`}
    return elsewhere.isDraft(target) ? {id, open} : {id, open, text: target.text, url: elsewhere.urlOf(target)}
  }

  function factsOf(item: Item, linked: Item): ProjectFacts {
    const targets = new Map(linked.dependencies.map(({id, target}) => [id, target]))
    const after = item.dependencies
      .filter(({id, target}) => targets.has(id) && !(target && targets.get(id)))
      .map(({id}) => describe(id, targets.get(id)))
    return {anchor: anchors.get(linked), after: after.length > 0 ? after : undefined}
  }

  for (const [index, section] of model.sections.entries()) {
    // A host may read a heading, such as one with `{#id}`, differently from the project.
    const counterpart =
      byId.get(section.id) ?? (sections.length === model.sections.length ? sections[index] : undefined)
    const linkedItems = new Map(counterpart?.items.map((item) => [item.id, item]))
    for (const item of section.items) {
      const linked = linkedItems.get(item.id)
      const facts = linked && factsOf(item, linked)
      if (!facts?.anchor && !facts?.after) continue
      item.node.data ??= {}
      const data = item.node.data as HtmlData
      data.hProperties = {...data.hProperties, dataChecklistProject: JSON.stringify(facts)}
    }
  }
}
