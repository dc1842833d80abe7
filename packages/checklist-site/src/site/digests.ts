import {createHash} from 'node:crypto'
import {statSync} from 'node:fs'
import {fileURLToPath} from 'node:url'
import {type Item, isOverdue, itemsIn} from 'checklist-format/internal/model'
import type {ProjectFile} from 'checklist-project/internal'
import {readMatterValues} from 'mdast-util-checklist/internal/matter'
import {mayHoldView} from 'mdast-util-checklist/internal/views'
import type {OpenEdition, Site} from './site.js'

// A host compiles a page again when its file changes. A digest tells it when something else that is on the page has.

export interface Digests {
  byPath: Map<string, string>
  /** For a file that is not in the project. It changes whenever another digest does. */
  other: string
}

export function toDigests(site: Site): Digests {
  // The time of this file stands for the version of our code.
  const common = digestOf([statSync(fileURLToPath(import.meta.url)).mtimeMs, site.options, site.readSettings()])
  const states = new Map(site.editions.map((edition) => [edition, describeEdition(edition)]))
  const wholes = new Map(
    [...states].map(([edition, state]) => [edition, digestOf([edition.project.model.notices, ...state.values()])])
  )

  const byPath = new Map(
    site.files().map(([file, edition]) => {
      const state = states.get(edition)
      const waitedFor = [...targetsOf(file)].map((target) => state?.get(edition.project.model.fileOf(target)))
      const shown = mayHoldView(file.text ?? '') && [wholes.get(edition), edition.project.today]
      return [String(file.path), digestOf([common, edition.lang, state?.get(file), waitedFor, shown])]
    })
  )
  return {byPath, other: digestOf([common, ...wholes.values(), site.editions[0]?.project.today])}
}

/** What other pages can show of each file. The prose of a file with no task is not part of that. */
function describeEdition({project: {model}, url}: OpenEdition): Map<ProjectFile, string> {
  const files = new Set([...model.files, ...model.owners.values()])
  return new Map(
    [...files].map((file) => {
      const {name, draft, text, sections, unread, problems} = file
      const tasks = itemsIn(file).map((task) => [task.done, task.status, isOverdue(task, model.today)])
      const dated = itemsIn(file).some(({values}) => values.due) && model.today.slice(0, 10)
      const content = sections.length > 0 && [text, url('', name, readMatterValues(text ?? '')), tasks, dated, problems]
      return [file, digestOf([name, draft, unread.length, content])]
    })
  )
}

function targetsOf(file: ProjectFile): Set<Item> {
  return new Set(itemsIn(file).flatMap(({dependencies}) => dependencies.flatMap(({target}) => target ?? [])))
}

function digestOf(value: unknown): string {
  const json = JSON.stringify(value, (_, each) =>
    typeof each === 'function' || each instanceof RegExp ? String(each) : each
  )
  return createHash('sha256').update(json).digest('hex').slice(0, 32)
}
