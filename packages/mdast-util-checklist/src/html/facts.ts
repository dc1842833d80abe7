import {type Item, isOpen, itemsIn, type ProjectFacts, type Section, taskAnchors} from 'checklist-format/internal/model'
import type {Root} from 'mdast'
import {holdsTask, visitBlocks} from '../tree/blocks.js'
import type {HtmlData} from '../tree/nodes.js'

// What `rehype-checklist` cannot work out from a page is put on its tasks: their ids, and what they wait for.

export type Dependency = Item['dependencies'][number]

/** The tasks of a page, and what is known of those on other pages. */
export interface Surroundings {
  sections: readonly Section[]
  /** The URL of a task of another file, with its id from `taskAnchors` as the fragment; `undefined` if its file has no page. */
  urlOf?(item: Item): string | undefined
  /** Whether a task of another file is in a draft, whose words must not reach this page. */
  isDraft?(item: Item): boolean
}

/** Returns a function that gives the facts of a task, with some of its dependencies. */
export function createFacts(linked: Surroundings): (item: Item, dependencies: readonly Dependency[]) => ProjectFacts {
  const anchors = taskAnchors(linked.sections)
  const own = new Set(linked.sections)

  function describe({id, target}: Dependency): NonNullable<ProjectFacts['after']>[number] {
    if (!target) return {id}
    const open = isOpen(target)
    if (own.has(target.section))
      return {id, open, text: target.text, url: `#${encodeURIComponent(anchors.get(target) ?? '')}`}
    return linked.isDraft?.(target) ? {id, open} : {id, open, text: target.text, url: linked.urlOf?.(target)}
  }

  return (item, dependencies) => ({
    anchor: anchors.get(item),
    after: dependencies.length > 0 ? dependencies.map(describe) : undefined
  })
}

export function setAllFacts(page: Surroundings): void {
  const factsOf = createFacts(page)
  for (const item of itemsIn(page)) setFacts(item, factsOf(item, item.dependencies))
}

export function setFacts(item: Item, facts: ProjectFacts): void {
  const node = item.node as {data?: HtmlData}
  if (!facts.anchor && !facts.after && !node.data?.hProperties?.dataChecklistProject) return
  node.data ??= {}
  node.data.hProperties = {...node.data.hProperties, dataChecklistProject: JSON.stringify(facts)}
}

export function hasFootnoteTask(tree: Root): boolean {
  let found = false
  visitBlocks(tree, (node) => {
    found ||= node.type === 'footnoteDefinition' && holdsTask(node)
  })
  return found
}
