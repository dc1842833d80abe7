import {sha256} from '@noble/hashes/sha2.js'
import {bytesToHex, utf8ToBytes} from '@noble/hashes/utils.js'
import {type Item, isOpen} from 'checklist-format/internal/model'
import {itemsIn, type ProjectFile} from 'checklist-format/internal/project'
import {addTo} from '../overview/overview.js'

/**
 * A UID for each task of a file, from the file's path and the task's id or else its text. Only twins also need where
 * they stand. No state, date, line or filter has a say.
 *
 * @param taken The paths of the run's earlier files, as two repositories may have the same.
 */
export function createUids(file: ProjectFile, stablePath: string, taken: Set<string>): Map<Item, string> {
  const path = taken.has(stablePath) ? String(file.realPath) : stablePath
  taken.add(path)
  const names = new Map<string, Item[]>()
  const uids = new Map<Item, string>()
  for (const item of itemsIn(file))
    if (!item.group) addTo(names, item.values.id === item.id ? `id ${item.id}` : `text ${item.text.normalize()}`, item)

  for (const [name, twins] of names) {
    const places = new Map<string, Item[]>()
    for (const item of twins) addTo(places, twins.length > 1 ? describePlace(item) : '', item)
    for (const [place, items] of places)
      for (const [turn, item] of oldestFirst(items).entries())
        uids.set(item, toUuid([path, name, places.size > 1 ? place : '', turn]))
  }
  return uids
}

function describePlace(item: Item): string {
  const above = item.parent ? `${describePlace(item.parent)} ${item.parent.text}` : item.section.title
  return `${above}\n${item.values.assignee ?? ''}`
}

/** Ticking a recurring task adds its copy below it, or in some dialects above. The ticked one must keep its turn. */
function oldestFirst(items: Item[]): Item[] {
  const [top, bottom] = [items[0], items.at(-1)].map(recurringOf)
  if (!top || !bottom) return items
  const dateOf = ({values}: Item): string => values.due ?? values.scheduled ?? values.start ?? values.completed ?? ''
  const upwards = isOpen(top) === isOpen(bottom) ? dateOf(top) > dateOf(bottom) : isOpen(top)
  return upwards ? items.toReversed() : items
}

function recurringOf(item: Item | undefined): Item | undefined {
  return !item || item.values.recur ? item : recurringOf(item.parent)
}

/** Version 8 of RFC 9562, which leaves the hash to us. */
function toUuid(parts: readonly unknown[]): string {
  const hex = bytesToHex(sha256(utf8ToBytes(JSON.stringify(parts))))
  return hex.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, '$1-$2-8$3-8$4-$5')
}
