import {createReferences, type Item, referenceSuffix} from 'checklist-format/internal/model'
import type {ProjectFile} from '../base/model.js'

/** The `reference` of each task of a file. It includes the file's path, so it never selects a task in a copy of the file. */
export function referencesIn({sections, realPath}: ProjectFile, text: string): Map<Item, string> {
  const references = createReferences(sections, text)
  const suffix = realPath ? referenceSuffix(realPath) : ''
  for (const [item, reference] of references) references.set(item, reference + suffix)
  return references
}
