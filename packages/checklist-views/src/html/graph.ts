import {type Item, isOpen} from 'checklist-format/internal/model'
import type {Element} from 'hast'
import {cutGraph, type Edge, nodesOf, type Standing, standingOf, targetsOf} from '../overview/dependencies.js'
import {draw} from './draw.js'
import {type Board, type Child, cutTable, element, fold, joined, note, stateWord, tag} from './parts.js'
import {firstOf, placeName, taskName} from './tasks.js'

/** More tasks than this are hard to read. */
const defaultNodes = 40
/** Beyond this, the layout takes seconds and can overflow the stack. */
const mostNodes = 300

const standings: readonly Standing[] = ['open', 'blocked', 'overdue', 'done', 'cancelled']

/** The dependencies as a picture with a legend, and again as a table. */
export function graphContent(all: Edge[], board: Board): Child {
  const {words} = board
  const {edges, cut: omitted} = cutGraph(all, Math.min(board.limit ?? defaultNodes, mostNodes))
  // The edges to one task are next to each other.
  const waiting = all.filter(({to}, index) => to !== all[index - 1]?.to).map(({to}) => to)
  const describe = (item: Item): Child => [
    taskName(item, board),
    tag('small', '', joined([stateWord(standingOf(item, board), board), placeName(item, board)]))
  ]
  const rows = cutTable({
    classes: 'edges',
    columns: [words.say('taskColumn'), words.say('afterColumn')],
    entries: waiting,
    toRow: (item) =>
      tag(
        'tr',
        '',
        tag('td', '', describe(item)),
        tag(
          'td',
          '',
          firstOf(targetsOf(item), (other) => tag('div', '', describe(other)), '', board)
        )
      ),
    noun: 'task',
    limit: board.limit,
    words
  })

  return [
    edges.length > 0 && [legend(edges, board), picture(edges, board)],
    omitted && note(words.count('leftOut', omitted[0], {noun: omitted[1]})),
    // On paper, the table is worth its room only where the picture is not whole.
    fold(words.say('graphTable'), omitted ? waiting.length : Number.POSITIVE_INFINITY, rows)
  ]
}

/** It may scroll sideways, which a keyboard must be able to do. */
function picture(edges: readonly Edge[], board: Board): Element {
  const parts = split(edges).map((part) => draw(part, board))
  return element('div', 'graph', {role: 'group', ariaLabel: board.words.say('graph'), tabIndex: 0}, parts)
}

/** Explains the colors and lines that the picture uses. */
function legend(edges: readonly Edge[], board: Board): Element {
  const used = new Set(nodesOf(edges).map((item) => standingOf(item, board)))
  const entry = (classes: string, text: string): Element => tag('li', '', tag('span', classes), text)
  return element(
    'ul',
    'legend',
    {ariaLabel: board.words.say('legend')},
    standings.filter((name) => used.has(name)).map((name) => entry(`swatch node-${name}`, stateWord(name, board))),
    edges.some(({from}) => isOpen(from)) && entry('arrow', board.words.say('arrow')),
    edges.some(({from}) => !isOpen(from)) && entry('arrow met', board.words.say('arrowMet'))
  )
}

/** The parts that no arrow joins, the largest first. Each is a picture of its own, so that they wrap on a narrow page. */
function split(edges: readonly Edge[]): Edge[][] {
  let parts: Edge[][] = []
  for (const edge of edges) {
    const ends = [edge.from, edge.to]
    const touched = parts.filter((part) => part.some(({from, to}) => ends.includes(from) || ends.includes(to)))
    parts = [...parts.filter((part) => !touched.includes(part)), [...touched.flat(), edge]]
  }
  return parts.sort((left, right) => right.length - left.length)
}
