import {basename, dirname, sep} from 'node:path'
import {quote} from 'checklist-format/internal/base'
import type {Section} from 'checklist-format/internal/model'
import type {Filters} from 'checklist-format/internal/rows'
import {Option} from 'commander'
import {findSources, formatOfPath} from '../input/find.js'
import {readIfAble} from '../input/repository.js'
import {openOut} from '../output/convert.js'
import {printRaw} from '../output/terminal.js'
import {type Flags, filtersOf} from '../program/flags.js'
import {filterOptions} from '../program/options.js'
import type {ProjectFile} from '../project/file.js'
import {readProject} from '../project/read.js'
import {createOverview, type Overview} from './overview.js'

/** The flags of a command that makes one text of all its inputs. */
export interface OverviewFlags extends Filters {
  out?: string
}

export function overviewOptions(): Option[] {
  return [new Option('-o, --out <file>', 'write to this file'), ...filterOptions()]
}

/** Read the inputs, and print or write what `format` makes of them. That text must hold no control character of a user's. */
export async function writeOverview(
  paths: string[],
  flags: Flags & OverviewFlags,
  format: (overview: Overview) => string | Promise<string>
): Promise<void> {
  const {out} = flags
  if (out === '' || out?.endsWith('/') || out?.endsWith(sep))
    throw new Error(`Unexpected ${out ? `folder ${quote(out)}` : 'empty name'} for --out, expected a file`)
  const sources = await findSources(paths, flags)
  let fileOf = new Map<Section, ProjectFile>()
  const files = await readProject(sources, flags, {
    notes: true,
    onLinked(linked) {
      fileOf = linked
    }
  })
  // Where nothing could be read, an empty result would claim that there are no tasks.
  if (files.length === 0 && process.exitCode) return

  const text = await format(createOverview(files, fileOf, flags, filtersOf(flags)))
  if (out === undefined || out === '-') return printRaw(text)
  const old = formatOfPath(out) ? readIfAble(out) : ''
  if (old.trim() && !old.startsWith(text.slice(0, 9)))
    throw new Error(`Cannot write over ${quote(out)}: it is an input, or holds other text; name another file`)
  const folder = await openOut([...sources, ...fileOf.values()], {out: dirname(out)})
  folder?.write(basename(out), text)
}
