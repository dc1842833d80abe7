import {lstatSync} from 'node:fs'
import type {Document} from 'mdast-util-checklist/internal/edit'
import type {VFileMessage} from 'vfile-message'
import {FileError, type Notice, naming, toFailure} from '../base/errors.js'
import type {Source} from '../base/model.js'
import type {Settings} from '../base/settings.js'
import {namedSource} from '../input/find.js'
import {readInput} from '../input/read.js'
import {createOpener} from '../parse/open.js'
import {fromNotice} from '../project/messages.js'
import type {Snapshot} from '../project/snapshot.js'
import {missingInput, type Target} from '../write/edit-file.js'
import type {EditOptions} from './options.js'

/** A file that is parsed for editing. */
export interface OpenFile extends Target {
  /** As it was first read. */
  document: Document
  /** Parses a later version of it. */
  open(text: string): Document
}

/** What the steps of one edit share. */
export class Session {
  readonly settings: Settings
  /** The paths that the project was loaded with. */
  readonly paths: Snapshot['paths']
  readonly options: EditOptions
  readonly messages: VFileMessage[] = []

  constructor({settings, paths}: Snapshot, options: EditOptions) {
    const {today, refreshSummary} = options
    this.settings = {
      ...settings,
      today: today ?? settings.today,
      refreshSummary: refreshSummary ?? settings.refreshSummary
    }
    this.paths = paths
    this.options = options
  }

  /** The first file that has failed, with `keepGoing`. */
  get failure(): VFileMessage | undefined {
    return this.messages.find(({fatal}) => fatal)
  }

  note(name: string | undefined, reason: string): void {
    this.messages.push(fromNotice({name: name ?? '', reason, fatal: false}))
  }

  /** @throws For a file that cannot be found or read, unless the edit is to keep going. */
  readonly notify = (notice: Notice): void => {
    if (notice.fatal) this.fail(notice.name, new Error(notice.reason))
    else this.note(notice.name, notice.reason)
  }

  /** @throws Unless the edit is to keep going. */
  fail(name: string, cause: unknown): void {
    const error = new FileError(name, cause)
    if (!this.options.keepGoing) throw error
    this.messages.push(Object.assign(fromNotice(toFailure(name, error)), {cause: error}))
  }

  open(input: Target): OpenFile {
    const open = createOpener(input, this.settings)
    return {...input, open, document: open(input.text)}
  }

  openNamed(source: Source): OpenFile {
    return naming(source.name, () => this.open(readInput(source, this.settings, this.notify)))
  }

  /** Open a file that tasks are added to. With `create`, one that does not exist is taken as empty. */
  openTarget(path: string, create: boolean | null | undefined): OpenFile {
    const source = namedSource(path, this.settings.cwd)
    if (!source.path || naming(source.name, () => lstatSync(String(source.path), {throwIfNoEntry: false})))
      return this.openNamed(source)
    if (!create) throw new FileError(source.name, new Error('No such file; --create makes it'))
    return naming(source.name, () => this.open(missingInput(path, this.settings)))
  }
}
