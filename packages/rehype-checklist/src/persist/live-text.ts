import {type Count, type Item, measureProgress} from 'checklist-format/internal/model'
import type {Element} from 'hast'
import {text} from '../element.js'

/** Tasks whose ticks are counted together. */
interface Tally {
  names: string[]
  done: number
}

export function toTally(items: readonly Item[], names: ReadonlyMap<Item, string>): Tally {
  return {names: items.map((item) => String(names.get(item))), done: items.filter((item) => item.done).length}
}

export function countedAmong<Each extends Item>(items: readonly Each[], count: Count | null | undefined): Each[] {
  return items.filter((item) => measureProgress([item], count ?? undefined).total > 0)
}

/** Make the text of an element follow the number of ticked tasks. A phrase can be a function, so each text is written out. */
export function followCount(node: Element, {names, done}: Tally, wordsFor: (done: number) => string): Element {
  const words = Array.from({length: names.length + 1}, (_, index) => wordsFor(index))
  node.properties.dataChecklistCount = names.join(',')
  return setWords(node, words, done)
}

/** Make an element show the words of the first condition that holds, or hide it. `current` is the one that holds now. */
export function followFirst(node: Element, conditions: readonly string[], words: string[], current: number): Element {
  node.properties.dataChecklistFirst = conditions.join(';')
  return setWords(node, words, current)
}

function setWords(node: Element, words: string[], current: number): Element {
  const now = words[current] ?? ''
  Object.assign(node.properties, {dataChecklistWords: JSON.stringify(words), hidden: !now})
  node.children = now ? [text(now)] : []
  return node
}
