import {Graph, layout} from '@dagrejs/dagre'
import {distinctPeople} from 'checklist-format/internal/base'
import {type Item, isBlocked, isOpen} from 'checklist-format/internal/model'
import type {Element} from 'hast'
import {type Edge, nodesOf, standingOf} from '../overview/dependencies.js'
import {nameOf} from '../overview/names.js'
import {oneLine} from '../overview/overview.js'
import {shorten} from '../overview/wording.js'
import {type Board, element, stateWord, tag} from './parts.js'
import {linkTo} from './tasks.js'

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

const box = {width: 176, height: 80, padding: 10}
const pageWidth = 1060
const columnWidth = 680
const phoneWidth = 400
/** How many letters of the usual width fit on a line of a box. */
const lineLength = 23

/** One connected part of the graph as SVG. Where it is too wide for a phone, there is a second picture from the top down. */
export function draw(edges: readonly Edge[], board: Board): Element[] {
  const nodes = nodesOf(edges)
  const wide = arrange(nodes, edges, 'LR')
  const tall = wide.width > phoneWidth ? arrange(nodes, edges, 'TB') : wide
  const toPicture = (layout: Layout, classes = ''): Element => toSvg(nodes, edges, layout, classes, board)
  if (tall.width >= wide.width) return [toPicture(wide)]
  if (wide.width > pageWidth) return [toPicture(tall)]
  const size = wide.width > columnWidth ? 'large' : 'small'
  return [toPicture(wide, `across graph-${size}`), toPicture(tall, `down graph-${size}`)]
}

function toSvg(
  nodes: readonly Item[],
  edges: readonly Edge[],
  {width, height, across, corners, paths}: Layout,
  classes: string,
  board: Board
): Element {
  const first = shorten(oneLine(board.textOf(nodes[0] as Item)), 100)
  return element(
    'svg',
    classes,
    {
      viewBox: `0 0 ${width} ${height}`,
      width,
      // An image cannot have links in it.
      role: board.links ? 'group' : 'img',
      ariaLabel: board.words.count('graphPart', nodes.length, {task: first}),
      // It shrinks only as far as it stays legible.
      style: `min-width:${Math.round(width * 0.76)}px`
    },
    edges.map(({from}, index) => drawArrow(paths[index] as Spot[], across, isOpen(from))),
    nodes.map((item, index) => drawNode(item, corners[index] as Spot, board))
  )
}

/** The head is a path and not a marker, as a marker needs an id that is unique in the page. */
function drawArrow(spots: readonly Spot[], across: boolean, isWaiting: boolean): Element[] {
  const {x, y} = spots.at(-1) as Spot
  const head = `M${Math.round(x)} ${Math.round(y)}${across ? 'l-8 -4v8z' : 'l-4 -8h8z'}`
  return [
    element('path', isWaiting ? 'edge' : 'edge met', {d: toCurve(spots, across)}),
    element('path', 'head', {d: head})
  ]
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

function drawNode(item: Item, {x, y}: Spot, board: Board): Element {
  const standing = standingOf(item, board)
  const isHidden = board.isHidden(item)
  const state =
    stateWord(standing, board) + (standing === 'overdue' && isBlocked(item) ? `, ${stateWord('blocked', board)}` : '')
  const owners = isHidden
    ? []
    : distinctPeople(item.values.assignee ?? []).map((name) => board.words.say('assignee', {name}))
  const text = shorten(oneLine(board.textOf(item)), 300)
  const file = isHidden ? '' : shorten(oneLine(nameOf(board.fileOf(item))), 300)
  const lines = wrap(text, lineLength, 2)
  const top = lines.length > 1 ? 20 : 28
  const below = top + lines.length * 16 + 2
  const content = [
    tag('title', '', file ? `${text} (${file})` : text),
    element('rect', '', {width: box.width, height: box.height, rx: '8'}),
    // Widths are guessed, so what is too wide is clipped.
    element(
      'svg',
      '',
      {x: String(box.padding), width: box.width - box.padding - 3, height: box.height},
      lines.map((line, index) => element('text', '', {y: String(top + index * 16)}, line)),
      element(
        'text',
        'node-state',
        {y: String(below)},
        wrap(oneLine([state, ...owners].join(' · ')), lineLength + 3, 1)
      ),
      element('text', 'node-file', {y: String(below + 15)}, fitName(file))
    )
  ]
  const link = linkTo(item, board)
  const transform = `translate(${Math.round(x)} ${Math.round(y)})`
  return element('g', `node node-${standing}`, {transform}, link ? element('a', '', link, content) : content)
}

/** A path that is too long loses its first folders, as the last ones say most. */
function fitName(name: string): string[] {
  const length = lineLength + 5
  const parts = name.split('/')
  const start = parts.findIndex((_, index) => parts.slice(index).join('/').length < length || index >= parts.length - 2)
  return wrap((start > 0 ? '…/' : '') + parts.slice(start).join('/'), length, 1)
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
