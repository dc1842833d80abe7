import type {TextProblem} from 'checklist-format'
import type {PageModel} from 'checklist-format/internal/project'
import type {View} from 'checklist-format/internal/views'
import type {Element} from 'hast'
import type {Code, Data, Parent, Root} from 'mdast'
import {findViews, malformedView} from 'mdast-util-checklist/internal/views'
import {dashboardContent} from '../dashboard/page.js'
import {type Board, type Child, type Host, tag} from '../html/parts.js'
import {graphToHtml, listToHtml, statusToHtml} from '../html/views.js'
import type {Links} from '../overview/links.js'
import {type Computed, computeView} from './compute.js'

/** A `checklist` code block whose view has been made. Its `data` has the HTML, which replaces the code block on a page. */
interface ChecklistView extends Parent {
  type: 'checklistView'
  children: [Code]
}

interface RenderedViews {
  /** The `div` of each view, in the order of the page. */
  elements: Element[]
  /** A `malformed-view` for each view whose words are not valid. Such a block stays code. */
  problems: TextProblem[]
  /** The same for each view whose paths cannot be used, which only a project can tell. */
  pathProblems: TextProblem[]
}

/** Wrap each `checklist` code block of a page in a node that `remark-rehype` turns into its view. */
export function renderViews(tree: Root, page: Pick<PageModel, 'model' | 'select'>, links: Links): RenderedViews {
  const {blocks, written, problems} = findViews(tree)
  const elements: Element[] = []
  const pathProblems: TextProblem[] = []

  for (const {view, node} of written) {
    const selection = page.select(view.paths)
    if (typeof selection === 'string') pathProblems.push(malformedView(selection, node.position))
  }

  for (const {view, node, parent, depth} of blocks) {
    const computed = computeView(view, page)
    if (typeof computed === 'string') {
      pathProblems.push(malformedView(computed, node.position))
      continue
    }
    // A page with no heading above the view has a title that its host adds.
    const host = {idPrefix: `checklist-view-${elements.length + 1}-`, depth: Math.max(depth, 1) + 1}
    const element = toElement(view, computed, host, links)
    elements.push(element)
    const data = {hName: 'div', hProperties: element.properties, hChildren: element.children} as Data
    // The same tree may come by twice, as when a processor is run on it again.
    if ((parent.type as string) === 'checklistView') parent.data = data
    else {
      const wrapper: ChecklistView = {type: 'checklistView', children: [node], position: node.position, data}
      ;(parent as Parent).children[(parent as Parent).children.indexOf(node)] = wrapper as never
    }
  }

  return {elements, problems, pathProblems}
}

function toElement(view: View, computed: Computed, host: Host, links: Links): Element {
  const board: Board = {...computed.overview, links, host, limit: view.values.limit}
  const cautions = computed.cautions.map((text) => tag('p', 'caution', text))
  return tag('div', view.name === 'dashboard' ? 'view dashboard' : 'view', toContent(view, computed, board), cautions)
}

function toContent({name, values}: View, {list, status}: Computed, board: Board): Child {
  const title = values.title?.trim()
  if (list) return listToHtml(list, title, board)
  if (status) return statusToHtml(status, {by: values.by, title}, board)
  return name === 'graph' ? graphToHtml(title, board) : dashboardContent(title, board)
}
