import {Graph, layout} from '@dagrejs/dagre'
import {type Item, isBlocked, isOpen} from 'checklist-format/internal/model'
import type {Element} from 'hast'
import {s} from 'hastscript'
import {type Edge, nodesOf, standingOf} from '../overview/dependencies.js'
import {oneLine} from '../overview/overview.js'
import {type Board, plural} from './parts.js'

interface Spot {
  x: number
  y: number
}

interface Layout {
  width: number
  height: number
  across: boolean
  corners: Spot[]
  paths: Spot[][]
}

const box = {width: 176, height: 66, padding: 10}
const pageWidth = 1060
const phoneWidth = 400
/** How many letters of the usual width fit on a line of a box. */
const lineLength = 23

/** One connected part of the graph as SVG, and again from the top down if a phone needs that. `number` is its turn. */
export function draw(edges: readonly Edge[], number: number, board: Board): Element[] {
  const nodes = nodesOf(edges)
  const wide = arrange(nodes, edges, 'LR')
  const tall = wide.width > phoneWidth ? arrange(nodes, edges, 'TB') : wide
  const toPicture = (layout: Layout, className?: string): Element =>
    toSvg(nodes, edges, layout, {marker: `arrow-${className ?? 'any'}-${number}`, className}, board)
  if (tall.width >= wide.width) return [toPicture(wide)]
  return wide.width > pageWidth ? [toPicture(tall)] : [toPicture(wide, 'wide'), toPicture(tall, 'narrow')]
}

function toSvg(
  nodes: readonly Item[],
  edges: readonly Edge[],
  {width, height, across, corners, paths}: Layout,
  {marker, className}: {marker: string; className: string | undefined},
  board: Board
): Element {
  return s(
    'svg',
    {
      viewBox: `0 0 ${width} ${height}`,
      width,
      className,
      role: 'img',
      ariaLabel: `A graph of ${plural(nodes.length, 'task')}, starting with “${oneLine(String(nodes[0]?.text))}”. The table below lists its arrows.`,
      // It shrinks only as far as it stays legible.
      style: `min-width:${Math.round(width * 0.76)}px`
    },
    s(
      'marker',
      {id: marker, viewBox: '0 0 8 8', refX: 7, refY: 4, markerWidth: 6, markerHeight: 6, orient: 'auto'},
      s('path', {d: 'M0 0L8 4L0 8z'})
    ),
    edges.map(({from}, index) =>
      s('path.edge', {
        className: isOpen(from) ? undefined : 'met',
        d: toCurve(paths[index] as Spot[], across),
        markerEnd: `url(#${marker})`
      })
    ),
    nodes.map((item, index) => drawNode(item, corners[index] as Spot, board))
  )
}

function arrange(nodes: readonly Item[], edges: readonly Edge[], rankdir: 'LR' | 'TB'): Layout {
  const graph = new Graph().setGraph({
    rankdir,
    nodesep: 14,
    edgesep: 10,
    ranksep: rankdir === 'LR' ? 42 : 32,
    marginx: 2,
    marginy: 2
  })
  const idOf = (item: Item): string => `n${nodes.indexOf(item)}`
  for (const item of nodes) graph.setNode(idOf(item), {width: box.width, height: box.height})
  for (const {from, to} of edges) graph.setEdge(idOf(from), idOf(to), {})
  layout(graph)

  // An arrow leaves and meets the middle of a side, and not a corner.
  const side = ({x, y}: Spot, sign: number): Spot =>
    rankdir === 'LR' ? {x: x + (sign * box.width) / 2, y} : {x, y: y + (sign * box.height) / 2}
  const centerOf = (item: Item): Spot => graph.node(idOf(item)) as Spot
  const {width = 0, height = 0} = graph.graph()
  return {
    width: Math.ceil(width),
    height: Math.ceil(height),
    across: rankdir === 'LR',
    corners: nodes.map(centerOf).map(({x, y}) => ({x: x - box.width / 2, y: y - box.height / 2})),
    paths: edges.map(({from, to}) => {
      // Between its ends, an edge has a point in each gap and one beside each row of boxes that it passes.
      const passed = (graph.edge(idOf(from), idOf(to)).points as Spot[])
        .slice(1, -1)
        .filter((_, index) => index % 2 === 1)
      return [
        side(centerOf(from), 1),
        ...passed.flatMap((spot) => [side(spot, -1), side(spot, 1)]),
        side(centerOf(to), -1)
      ]
    })
  }
}

function toCurve(spots: readonly Spot[], across: boolean): string {
  const at = (x: number, y: number): string => `${Math.round(x)} ${Math.round(y)}`
  const steps = spots.map(({x, y}, index) => {
    const last = spots[index - 1]
    if (!last) return `M${at(x, y)}`
    // The last few pixels are straight, so that the head of the arrow is.
    const [endX, endY] = index < spots.length - 1 ? [x, y] : across ? [x - 8, y] : [x, y - 8]
    const [midX, midY] = [(last.x + endX) / 2, (last.y + endY) / 2]
    const handles = across ? `${at(midX, last.y)} ${at(midX, y)}` : `${at(last.x, midY)} ${at(x, midY)}`
    return `C${handles} ${at(endX, endY)}L${at(x, y)}`
  })
  return steps.join('')
}

function drawNode(item: Item, {x, y}: Spot, {today, inherit, textOf}: Board): Element {
  const standing = standingOf(item, today, inherit)
  const state = standing === 'overdue' && isBlocked(item) ? 'overdue, blocked' : standing
  const owners = item.values.assignee?.map((name) => ` · @${name.replace(/^@/, '')}`).join('') ?? ''
  const lines = wrap(oneLine(textOf(item)), lineLength, 2)
  return s(
    'g.node',
    {className: standing, transform: `translate(${Math.round(x)} ${Math.round(y)})`},
    s('title', oneLine(textOf(item))),
    s('rect', {width: box.width, height: box.height, rx: 8}),
    // Widths are guessed, so what is too wide is clipped.
    s(
      'svg',
      {x: box.padding, width: box.width - box.padding - 3, height: box.height},
      lines.map((line, index) => s('text', {y: (lines.length > 1 ? 20 : 28) + index * 16}, line)),
      s('text.state', {y: lines.length > 1 ? 55 : 47}, wrap(oneLine(state + owners), lineLength + 3, 1))
    )
  )
}

/** Break a text into at most `count` lines, at spaces where it can. */
function wrap(text: string, length: number, count: number): string[] {
  const lines: string[] = []
  let rest = [...new Intl.Segmenter('en').segment(text.slice(0, 400))].map(({segment}) => segment)
  while (rest.length > 0 && lines.length < count) {
    let end = 0
    for (let used = 0; end < rest.length && used + widthOf(rest[end] as string) <= length; end++)
      used += widthOf(rest[end] as string)
    const isLast = lines.length === count - 1
    const space = end < rest.length && !isLast ? rest.lastIndexOf(' ', end) : -1
    if (space > end / 3) end = space
    lines.push(
      isLast && end < rest.length
        ? `${rest
            .slice(0, end - 1)
            .join('')
            .trimEnd()}…`
        : rest.slice(0, end).join('')
    )
    rest = rest.slice(rest[end] === ' ' ? end + 1 : end)
  }
  return lines
}

function widthOf(character: string): number {
  if (/[\u2E80-\uD7AF\uFF00-\uFF60]|\p{Extended_Pictographic}/u.test(character)) return 2
  return /[\p{Lu}mw@%]/u.test(character) ? 1.35 : /[ijltfr.,:;'!| ]/.test(character) ? 0.62 : 1.1
}
