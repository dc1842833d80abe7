import {type Item, isOpen} from 'checklist-format/internal/model'
import type {Element} from 'hast'
import {h} from 'hastscript'
import {type Edge, findEdges, nodesOf, standingOf} from '../overview/dependencies.js'
import {addTo} from '../overview/overview.js'
import {draw} from './draw.js'
import {type Board, fold, formatNumber, joined, panel, plural, table} from './parts.js'
import {placeName, taskName} from './tasks.js'

/** More than this cannot be read, and takes long to lay out. */
const limits = {nodes: 40, edges: 80}

export function graphPanel(board: Board): Element | undefined {
  const all = findEdges(board)
  if (all.length === 0) return
  const {edges, note} = cut(all)
  const before = new Map<Item, Item[]>()
  for (const {from, to} of all) addTo(before, to, from)
  const state = (item: Item): string => standingOf(item, board.today, board.inherit)
  const rows = [...before].map(([item, others]) =>
    h(
      'tr',
      h('td', taskName(item, board), h('small', joined([state(item), placeName(item, board)]))),
      h(
        'td',
        others.map((other) => h('div', taskName(other, board), h('small', state(other))))
      )
    )
  )
  // It may scroll sideways, which a keyboard must be able to do.
  const picture = h(
    'div.graph',
    {role: 'group', ariaLabel: 'Graph of the dependencies', tabIndex: 0},
    split(edges).flatMap((part, index) => draw(part, index, board))
  )

  return panel(
    'dependencies',
    'Dependencies',
    all.length,
    h('p.note', note ?? 'An arrow leads from a task to one that comes after it.'),
    edges.length > 0 ? picture : undefined,
    // On paper, the table is worth its room only where the picture is not whole.
    fold(
      'All dependencies as a table',
      note ? rows.length : Number.POSITIVE_INFINITY,
      table(['Task', 'Comes after'], rows)
    )
  )
}

function cut(all: Edge[]): {edges: Edge[]; note?: string} {
  const fits = (edges: Edge[]): boolean => edges.length <= limits.edges && nodesOf(edges).length <= limits.nodes
  if (fits(all)) return {edges: all}
  const open = all.filter(({from, to}) => isOpen(from) && isOpen(to))
  const cause = `The whole graph has ${plural(nodesOf(all).length, 'task')} and is too large to read`
  if (open.length === 0) return {edges: [], note: `${cause}. No open task in it waits for another.`}
  if (fits(open)) return {edges: open, note: `${cause}, so only its open part is drawn.`}

  // From each task that waits for nothing, follow what it holds up; those that hold up most come first.
  const leaving = new Map<Item, Edge[]>()
  for (const edge of open) addTo(leaving, edge.from, edge)
  const waiting = new Set(open.map(({to}) => to))
  const starts = [...leaving]
    .filter(([item]) => !waiting.has(item))
    .sort(([, left], [, right]) => right.length - left.length)
  const nodes = new Set<Item>()
  const edges: Edge[] = []
  for (const [start] of starts) {
    const reached = new Set([start])
    for (const item of reached)
      for (const edge of leaving.get(item) ?? []) {
        const added = Number(!nodes.has(edge.from)) + Number(!nodes.has(edge.to))
        if (edges.length === limits.edges || nodes.size + added > limits.nodes) continue
        if (!nodes.has(edge.to)) reached.add(edge.to)
        nodes.add(edge.from).add(edge.to)
        edges.push(edge)
      }
  }
  return {
    edges,
    note: `${cause}, so only the start of its open part is drawn: ${edges.length} of ${formatNumber(open.length)} open dependencies.`
  }
}

/** The parts that no arrow joins, the largest first. Each is a picture of its own, so that they wrap on a narrow page. */
function split(edges: readonly Edge[]): Edge[][] {
  let parts: Edge[][] = []
  for (const edge of edges) {
    const touched = parts.filter((part) => nodesOf(part).some((item) => item === edge.from || item === edge.to))
    parts = [...parts.filter((part) => !touched.includes(part)), [...touched.flat(), edge]]
  }
  return parts.sort((left, right) => right.length - left.length)
}
