import {sha256} from '@noble/hashes/sha2.js'
import {bytesToHex, utf8ToBytes} from '@noble/hashes/utils.js'
import type {Item} from 'checklist-format/internal/model'
import {itemsIn} from 'checklist-format/internal/model'
import type {ProjectFile} from 'checklist-project/internal'
import {addTo} from '../overview/overview.js'
import {describePlace, findSeries, oldestFirst} from './series.js'

/**
 * A UID for each task of a file. Calendars have stored these, so the way they are made must not change.
 * The current occurrence of a recurring task has the UID that its first occurrence had, and the ticked ones get new UIDs.
 *
 * @param path The path of the file, which is part of each UID.
 */
export function createUids(file: ProjectFile, path: string): Map<Item, string> {
  const tasks = itemsIn(file).filter((item) => !item.group)
  const byFirst = new Map(findSeries(tasks).map((series) => [series[0] as Item, series]))
  const firsts = tasks.filter((task) => byFirst.has(task))
  const uids = new Map<Item, string>()

  for (const [first, uid] of nameTasks(firsts, path)) {
    const series = byFirst.get(first) as Item[]
    for (const [turn, task] of series.entries()) uids.set(task, task === series.at(-1) ? uid : toUuid([uid, turn]))
  }
  return uids
}

/** A task is known by its id, or else by its text. Tasks with the same text are told apart by their place in the file. */
function nameTasks(tasks: readonly Item[], path: string): Map<Item, string> {
  const names = new Map<string, Item[]>()
  for (const task of tasks)
    addTo(names, task.values.id === task.id ? `id ${task.id}` : `text ${task.text.normalize()}`, task)

  const uids = new Map<Item, string>()
  for (const [name, duplicates] of names) {
    const places = new Map<string, Item[]>()
    for (const task of duplicates) addTo(places, duplicates.length > 1 ? describePlace(task) : '', task)
    for (const [place, items] of places)
      for (const [turn, task] of oldestFirst(items).entries())
        uids.set(task, toUuid([path, name, places.size > 1 ? place : '', turn]))
  }
  return uids
}

/** A UUID of version 8, for which RFC 9562 lets us choose the hash. */
export function toUuid(parts: readonly unknown[]): string {
  const hex = bytesToHex(sha256(utf8ToBytes(JSON.stringify(parts))))
  return hex.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, '$1-$2-8$3-8$4-$5')
}
