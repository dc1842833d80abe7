import {lstatSync} from 'node:fs'
import {createOpener} from 'checklist-project/internal'
import type {Document} from 'mdast-util-checklist/internal/edit'
import {TaskSearch} from 'mdast-util-checklist/internal/edit'
import type {Run} from '../output/run.js'
import {readNamed} from '../read/inputs.js'
import {missingInput, type Target} from './edit-file.js'

/** A file that is parsed for editing. */
export interface OpenFile {
  input: Target
  /** As it was first read. */
  document: Document
  search: TaskSearch
  /** Parses a later version of it. */
  open(text: string): Document
}

export function openInput(input: Target, {settings}: Run): OpenFile {
  const open = createOpener(input, settings)
  const document = open(input.text)
  return {input, open, document, search: new TaskSearch(document)}
}

/** Open a file that tasks are added to. With `create`, one that does not exist is taken as empty. */
export function openTarget(path: string, create: boolean | null | undefined, run: Run): OpenFile {
  const missing = path !== '-' && !lstatSync(path, {throwIfNoEntry: false})
  if (missing && !create) throw new Error('No such file; --create makes it')
  return openInput(missing ? missingInput(path, run) : readNamed(path, run), run)
}
