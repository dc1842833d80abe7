import type {Element} from 'hast'
import {type Board, type Child, element, tag} from '../html/parts.js'

/** A board with the heading level of its panels. */
export interface Dashboard extends Board {
  panelDepth: number
}

interface PanelHead {
  id: string
  title: string
  count?: number
}

export function panel({id, title, count}: PanelHead, board: Dashboard, ...content: Child[]): Element {
  const number = count !== undefined && [' ', tag('span', 'count', board.words.number(count))]
  const head = heading(board.panelDepth, 'panel-title', titleId(id, board), [title, number])
  return element('section', `panel panel-${id}`, {id: (board.host?.idPrefix ?? '') + id}, head, content)
}

export function heading(depth: number, classes: string, id: string, content: Child): Element {
  return element(`h${Math.min(depth, 6)}`, classes, {id}, content)
}

/** Links lead to the heading of a panel, as Docusaurus knows no other ids and reports links to them as broken. */
export function titleId(id: string, {host}: Board): string {
  return `${host?.idPrefix ?? ''}${id}-title`
}
