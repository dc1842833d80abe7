import {describeError, type Source} from 'checklist-project/internal'
import type {Folder} from './folder.js'

/** The folder of `--out`, if that was given. None of the sources is ever written over. */
export async function openOut(sources: readonly Source[], out: string | undefined): Promise<Folder | undefined> {
  if (out === undefined) return
  const {openFolder} = await import('./folder.js')
  try {
    return openFolder(out, sources)
  } catch (error) {
    throw new Error(`Cannot use \`${out}\` for --out: ${describeError(error)}`)
  }
}
