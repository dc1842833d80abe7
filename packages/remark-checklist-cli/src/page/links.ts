import type {TextProblem} from 'checklist-format'
import {quote} from 'checklist-format/internal/base'
import {decodePath, explicitIds, type Item} from 'checklist-format/internal/model'
import type {Element, Parents, Root} from 'hast'
import {type Site, type SitePage, urlBetween} from './site.js'
import type {Targets} from './targets.js'

interface Context {
  site: Site
  /** Only with `--out`. */
  targets: Targets | undefined
  /** What the config puts before the anchors in a summary. The ids of our pages have nothing before them. */
  prefix: string | null | undefined
}

interface Followed {
  problems: TextProblem[]
  /** What can be done only once all pages are converted. */
  later: Array<() => void>
}

/** Make the links and images of a page lead to the other pages and to the copied files. */
export function followLinks(tree: Root, page: SitePage, {site, targets, prefix}: Context): Followed {
  const result: Followed = {problems: [], later: []}
  const tasks = new Map<SitePage, Map<string, Item>>()

  function rewrite(node: Element, url: string, attached: boolean): string {
    const [, path = '', query = '', hash = ''] = /^([^?#]*)([^#]*)(.*)$/s.exec(url) ?? []
    const fragment = decodePath(hash.slice(1))
    if (
      !path &&
      prefix &&
      fragment.startsWith(prefix) &&
      !page.ids.has(fragment) &&
      page.ids.has(fragment.slice(prefix.length))
    )
      return `#${encodeURIComponent(fragment.slice(prefix.length))}`
    if (!path || !targets || /^(?:[a-z][a-z\d+.-]*:|\/\/)/i.test(path)) return url

    const target = targets.find(page, path, attached)
    if (target.name === undefined) {
      const reason = `Unexpected link to ${quote(decodePath(path))}, expected ${target.expected}`
      result.problems.push({ruleId: 'dead-link', reason, place: node.position})
      return url
    }

    const found = urlBetween(page.name, target.name) + query
    if (target.page && fragment && node.tagName === 'a') leadToTask(node, found, target.page, fragment)
    return found + hash
  }

  /** As in `after`, a fragment may be the id of a task. */
  function leadToTask(node: Element, url: string, other: SitePage, fragment: string): void {
    if (!tasks.has(other)) tasks.set(other, explicitIds(other.file.sections))
    const task = tasks.get(other)?.get(fragment)
    if (!task) return
    result.later.push(() => {
      const id = site.anchors.get(task)
      if (id && !other.ids.has(fragment)) node.properties.href = `${url}#${encodeURIComponent(id)}`
    })
  }

  // Raw HTML may nest deeper than the stack.
  const stack: Parents[] = [tree]
  for (let parent = stack.pop(); parent; parent = stack.pop()) {
    const attached = parent.type === 'element' && parent.properties.dataChecklistField === 'attach'
    for (const node of parent.children) {
      if (node.type !== 'element') continue
      stack.push(node)
      const {properties} = node
      if (typeof properties.href === 'string') properties.href = rewrite(node, properties.href, attached)
      if (typeof properties.src === 'string') properties.src = rewrite(node, properties.src, false)
      if (properties.srcSet)
        properties.srcSet = String(properties.srcSet).replace(
          /([^\s,]\S*?)(,+(?=\s|$)|\s[^,]*|$)/g,
          (_, url: string, size: string) => rewrite(node, url, false) + size
        )
    }
  }
  return result
}
