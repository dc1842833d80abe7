import type {Item, Section} from 'checklist-format/internal/model'
import type {Model} from 'mdast-util-checklist/internal/read'
import type {Page} from 'rehype-checklist/internal'
import type {Site} from './site.js'

/**
 * The tasks of a page are read back from its elements, and know only of each other. Tell them what the project knows of
 * their dependencies, and tell the site their ids.
 *
 * @param sections Those of `model` as the project has them.
 * @returns Whether any leads beyond what the page knew.
 */
export function joinProject(page: Page, model: Model, sections: readonly Section[], {anchors}: Site): boolean {
  // An element has the id of its checklist node, which an `[id:]` under the heading does not change.
  const ids = model.parts.filter(({section}) => section).map(({checklists}) => checklists[0]?.id)
  const byId = new Map(ids.map((id, index) => [id, sections[index]]))
  let leaves = false

  for (const section of page.sections) {
    const twins = new Map(byId.get(section.id)?.items.map((item) => [item.id, item]))
    for (const item of section.items) {
      const twin = twins.get(item.id)
      const {id} = item.node.listItem.properties
      if (twin && typeof id === 'string') anchors.set(twin, id)

      const known = new Map(twin?.dependencies.map((dependency) => [dependency.id, dependency]))
      for (const dependency of item.dependencies as Item['dependencies']) {
        const found = known.get(dependency.id)
        if (!found || (found.target && dependency.target)) continue
        Object.assign(dependency, {target: found.target, fault: found.fault})
        leaves ||= found.target !== undefined
      }
    }
  }
  return leaves
}
