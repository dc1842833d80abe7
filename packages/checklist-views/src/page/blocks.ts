import type {TextProblem} from 'checklist-format'
import type {PageModel} from 'checklist-project/internal'
import type {Element} from 'hast'
import type {Data, Parent, Root, RootContent} from 'mdast'
import {findViews, malformedView, type View} from 'mdast-util-checklist/internal/views'
import {dashboardContent} from '../dashboard/page.js'
import {type Board, type Child, tag, toBoard} from '../html/parts.js'
import {graphToHtml, listToHtml, statusToHtml} from '../html/views.js'
import type {Links} from '../overview/links.js'
import type {Words} from '../overview/words.js'
import {findOwned} from '../ownership/owned.js'
import {type Computed, computeView} from './compute.js'

/** The source of a view that has been made. Its `data` has the HTML, which replaces the children on a page. */
interface ChecklistView extends Parent {
  type: 'checklistView'
}

export interface RenderedViews {
  /** The `div` of each view. */
  elements: Element[]
  /** A `malformed-view` for each view whose words are not valid. Such a block stays code. */
  problems: TextProblem[]
  /** The same for what only shows when the page is made, such as paths that cannot be used. */
  pageProblems: TextProblem[]
}

/**
 * Wrap each view of a page in a node that `remark-rehype` turns into that view as it is now. What was written between
 * two comments is never shown, as it may have the tasks of a file that has since become a draft.
 */
export function renderViews(
  tree: Root,
  page: Pick<PageModel, 'model' | 'select'>,
  links: Links,
  words: Words
): RenderedViews {
  const {blocks, written, problems} = findViews(tree)
  const elements: Element[] = []
  const pageProblems: TextProblem[] = []

  function render({view, node, depth}: (typeof blocks | typeof written)[number]): Element | undefined {
    const computed = computeView(view, page)
    if (typeof computed === 'string') return void pageProblems.push(malformedView(computed, node.position))
    // A page with no heading above the view has a title that its host adds.
    const host = {idPrefix: `checklist-view-${elements.length + 1}-`, depth: Math.max(depth, 1) + 1}
    elements.push(toElement(view, computed, {host, links, words}))
    return elements.at(-1)
  }

  for (const block of blocks) {
    const element = render(block)
    if (element) wrap(block.parent, block.node, element)
  }

  for (const view of written) {
    const {parent, node, between, record} = view
    const {blocks: old, unproven, conflict} = findOwned(view)
    if (unproven.some(({looksOurs}) => record || !looksOurs))
      pageProblems.push(malformedView(changedReason, node.position))
    const element = render(view) ?? tag('div', 'view')
    const shown = conflict ? between : old
    // The view takes the place of its first block. One that was never written has only its comments.
    const first = between.find(isView) ?? shown[0]
    if (first) wrap(parent, first, element)
    else parent.children.splice(parent.children.indexOf(node) + 1, 0, toWrapper([], element))
    for (const block of shown) if (block !== first) wrap(parent, block, {...tag('div', ''), properties: {hidden: true}})
  }

  return {elements, problems, pageProblems}
}

const changedReason =
  'Unexpected change in the table or graph of a view, which the page does not show; expected your own words above or below it'

function isView({type}: {type: string}): boolean {
  return type === 'checklistView'
}

/** The same tree may come by twice, as when a processor is run on it again. */
function wrap(parent: Parent, node: RootContent, element: Element): void {
  const known = [parent, node].find(isView)
  if (known) known.data = toWrapper([], element).data
  else parent.children[parent.children.indexOf(node)] = toWrapper([node], element)
}

function toWrapper(children: RootContent[], {properties, children: content}: Element): RootContent {
  const data = {hName: 'div', hProperties: properties, hChildren: content} as Data
  const wrapper: ChecklistView = {type: 'checklistView', children, position: children[0]?.position, data}
  return wrapper as never
}

function toElement(view: View, computed: Computed, place: Pick<Board, 'host' | 'links' | 'words'>): Element {
  const board = toBoard(computed.overview, {...place, limit: view.values.limit})
  const cautions = computed.cautionsIn(place.words).map((text) => tag('p', 'caution', text))
  return tag('div', view.name === 'dashboard' ? 'view dashboard' : 'view', toContent(view, computed, board), cautions)
}

function toContent({name, values}: View, {list, status}: Computed, board: Board): Child {
  const title = values.title?.trim()
  if (list) return listToHtml(list, {by: values.by, title}, board)
  if (status) return statusToHtml(status, {by: values.by, title}, board)
  return name === 'graph' ? graphToHtml(title, board) : dashboardContent(title, board)
}
