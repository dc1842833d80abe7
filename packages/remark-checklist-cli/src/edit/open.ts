import {lstatSync} from 'node:fs'
import {createOpener, type Open} from 'checklist-project/internal'
import type {Document} from 'mdast-util-checklist/internal/edit'
import {addRowDetails} from 'mdast-util-checklist/internal/read'
import type {Run} from '../output/run.js'
import {readNamed} from '../read/inputs.js'
import {missingInput, type Target} from './edit-file.js'

/** A file that is parsed for editing. */
export interface OpenFile {
  input: Target
  /** As it was first read. */
  document: Document
  /** Parses a later version of it. */
  open: Open
}

export function openInput(input: Target, {settings}: Run): OpenFile {
  const open = createOpener(input, settings)
  const document = open(input.text)
  // `--match` and `--under` compare with the same texts and headings as the filters of `list`.
  addRowDetails(document.model, document.text)
  return {input, open, document}
}

/** Open a file that tasks are added to. With `create`, one that does not exist is taken as empty. */
export function openTarget(path: string, create: boolean | null | undefined, run: Run): OpenFile {
  const missing = path !== '-' && !lstatSync(path, {throwIfNoEntry: false})
  if (missing && !create) throw new Error('No such file; --create makes it')
  return openInput(missing ? missingInput(path, run) : readNamed(path, run), run)
}
