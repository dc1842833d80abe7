import {createNamer} from '../base/names.js'
import {type Item, itemsIn, type Section} from './item.js'

/** The default of the option `prefix` of `rehype-checklist`. */
export const anchorPrefix = 'checklist-'

/** What only the project knows about a task. It reaches `rehype-checklist` as JSON, in `data-checklist-project`. */
export interface ProjectFacts {
  /** The id that other pages link to, with the default prefix. */
  anchor?: string | undefined
  after?: ProjectDependency[] | undefined
}

/** A dependency that the page cannot resolve alone. One that leads nowhere has only an `id`. */
interface ProjectDependency {
  /** As written. */
  id: string
  open?: boolean | undefined
  /** The text of the task. A task in a draft has none. */
  text?: string | undefined
  /** Only a fragment if the task is on the same page. */
  url?: string | undefined
}

/**
 * The HTML id of each task of one file that a link can lead to: those with an `[id:]`, and those that another task waits
 * for. Other tasks get none, as their ids are positions, which change when tasks are added.
 */
export function taskAnchors<Node>(sections: readonly Section<Node>[], prefix = anchorPrefix): Map<Item<Node>, string> {
  const name = createNamer()
  const items = itemsIn({sections})
  const targets = new Set(items.flatMap((item) => item.dependencies.map(({target}) => target)))
  return new Map(
    items
      .filter((item) => item.values.id === item.id || targets.has(item))
      .map((item) => [item, name(prefix + `${item.section.id}-${item.id}`.replace(/[^\p{L}\p{M}\p{N}_-]+/gu, '-'))])
  )
}
