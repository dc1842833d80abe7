import {subtreeOf} from 'checklist-format/internal/model'
import type {Model} from '../../read/model.js'
import {headingText} from '../../tree/plain-text.js'
import {slotsOf} from '../fields/slots.js'
import type {Region} from '../source/boundaries.js'
import type {Document, Task} from '../source/document.js'

// In the dialects `numbered` and `kiro`, a new task continues the numbering of the file.

/** Where a new task goes. */
interface Surroundings {
  part: Model['parts'][number] | undefined
  parent: Task | undefined
  region?: Region | undefined
}

/** An id, and a task whose number shows how to write it. */
interface Numbering {
  id: string
  sample: Task | undefined
}

/** The number of a new task, if its neighbours have numbers. */
export function nextNumber(document: Document, place: Surroundings): Numbering | undefined {
  if (!document.settings.syntax.forms.some((form) => form.leading)) return
  const numbered = document.items.filter((item) => item.numbered)
  const neighbours = (place.parent ?? place.part?.section)?.inner ?? []
  const start = place.parent ? seriesBelow(numbered, place.parent) : seriesBeside(numbered, neighbours, place)
  if (!start) return

  // Where each heading starts again at 1, as in Backlog.md, only the numbers under this heading are taken.
  const restarts =
    !start.sample || start.sample.text.startsWith('#') || (!/^\D/.test(start.id) && hasRepeatedIds(numbered))
  const taken = (restarts ? (place.part?.section?.items ?? []) : document.items).map((item) => item.values.id ?? '')
  const [stem, digits] = splitNumber(start.id)
  const highest = taken
    .map(splitNumber)
    .reduce((most, [own, number]) => (own === stem ? Math.max(most, Number(number)) : most), 0)
  return {
    id: stem + String(highest + 1).padStart(digits.startsWith('0') ? digits.length : 0, '0'),
    sample: start.sample
  }
}

/** Any id of the series that a task with no parent continues. */
function seriesBeside(
  numbered: readonly Task[],
  neighbours: readonly Task[],
  {part, region}: Surroundings
): Numbering | undefined {
  // Kiro does not indent `2.1` under `2.`, and the task after them is `3.`.
  const own = neighbours.filter((item) => item.numbered)
  const depth = own.reduce((least, item) => Math.min(least, depthOf(item)), Infinity)
  const sample = own.findLast((item) => depthOf(item) === depth)
  if (sample) return {id: idOf(sample), sample}
  if (neighbours.length > 0 && !numbered.some((item) => item.section === part?.section)) return

  const other = numbered.findLast((item) => !item.parent?.numbered && depthOf(item) === 1)
  if (other) return {id: idOf(other), sample: other}
  if (region?.name === 'AC' || region?.name === 'DOD') return {id: '1', sample: undefined}
  // OpenSpec numbers its tasks after their heading: `2.1` is the first under `## 2. Build`.
  const chapter = /^\d+(?=[.)]?\s)/.exec(part?.heading ? headingText(part.heading.children) : '')?.[0]
  return chapter && numbered.length > 0 ? {id: `${chapter}.1`, sample: numbered.at(-1)} : undefined
}

/** Any id of the series that a subtask continues. */
function seriesBelow(numbered: readonly Task[], parent: Task): Numbering | undefined {
  const sample = parent.children.findLast((item) => item.numbered)
  if (sample) return {id: idOf(sample), sample}
  if (!parent.numbered || parent.text.startsWith('#') || parent.children.length > 0) return
  if (/^\D/.test(idOf(parent))) return {id: idOf(parent), sample: parent}
  if (/\D$/.test(idOf(parent))) return
  return {id: `${idOf(parent)}.1`, sample: numbered.findLast((item) => depthOf(item) > 1) ?? parent}
}

/** The task after which the next subtask of `parent` goes. Where the file does not indent `2.1` under `2.`, that can be the parent itself. */
export function lastSubtask({items}: Document, parent: Task): Task | undefined {
  const isFlat = (item: Task): boolean => item.parent !== item.outer
  const last = subtreeOf(parent).findLast((item) => item !== parent && item.outer === parent.outer)
  if (last) return last
  const takesNumbers = parent.numbered && /^[\d.]+$/.test(idOf(parent)) && !parent.text.startsWith('#')
  return parent.inner.at(-1) ?? (takesNumbers && items.some(isFlat) ? parent : undefined)
}

/** Write a number as a sample has its own: in bold or not, and with the same `#`, `.` or `:`. */
export function formatNumber(document: Document, id: string, sample: Task | undefined): string | undefined {
  const form = document.settings.syntax.forms.find((each) => each.leading && each.spell('id', id))
  const slot = sample && slotsOf(document, sample).find((each) => each.form === form)
  if (!form || !sample || !slot || /^\D/.test(id) !== /^\D/.test(idOf(sample))) return form?.wrap('id', id)

  const {text} = document
  const colon = /^[.:]/.exec(text.slice(slot.outer.end, slot.outer.end + 1))?.[0] ?? ''
  const [before, after] = [
    text.slice(slot.outer.start, slot.inner.start),
    text.slice(slot.inner.end, slot.outer.end) + colon
  ]
  if (kindOf(id) === kindOf(idOf(sample))) return before + id + after
  // `2.` is followed by `2.1`, not by `2.1.`.
  return before.replace('#', '') + (kindOf(id) === 'whole' ? `${id}.` : id) + after.replace(/[.:]/g, '')
}

function kindOf(id: string): 'letter' | 'dotted' | 'whole' {
  return /^\D/.test(id) ? 'letter' : id.includes('.') ? 'dotted' : 'whole'
}

/** `T018a` gives `T` and `018`, and `2.3` gives `2.` and `3`. */
function splitNumber(id: string): [stem: string, digits: string] {
  const [, stem = id, digits = '0'] = /^(.*?)(\d+)[a-z]?$/.exec(id) ?? []
  return [stem, digits]
}

function hasRepeatedIds(tasks: readonly Task[]): boolean {
  return new Set(tasks.map(idOf)).size < tasks.length
}

function depthOf(task: Task): number {
  return idOf(task).split('.').length
}

function idOf(task: Task): string {
  return String(task.values.id)
}
