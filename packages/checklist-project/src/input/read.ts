import type {Notify} from '../base/errors.js'
import {type Format, formatOfPath, guessFormat} from '../base/formats.js'
import type {Source} from '../base/model.js'
import type {Settings} from '../base/settings.js'
import {readBytes, readSmallFile} from './bytes.js'
import {type Decoded, decode} from './encoding.js'

/** A source with its text. */
export interface Input extends Source, Pick<Decoded, 'text' | 'stored'> {
  format: Format
}

type ReadSettings = Pick<Settings, 'from' | 'encoding'>

/** The bytes of a source. The next call may overwrite them. */
export function readSource({path, regular}: Source): Buffer {
  return (path !== undefined && regular && readSmallFile(path)) || readBytes(path)
}

/**
 * @param bytes Those of the source, if they have been read already.
 * @throws If the source cannot be read as text.
 */
export function readInput(source: Source, {from, encoding}: ReadSettings, notify?: Notify, bytes?: Buffer): Input {
  const {name} = source
  const {text, stored, note} = decode(bytes ?? readSource(source), encoding)
  if (note) notify?.({name, reason: note, fatal: false})
  return {...source, text, stored, format: from ?? source.format ?? formatOfPath(name) ?? guessFormat(text)}
}

/** As `readInput`, but gives nothing for a JSON file that was found in a folder and belongs to another tool. */
export function readOwnInput(
  source: Source,
  settings: ReadSettings,
  notify?: Notify,
  bytes?: Buffer
): Input | undefined {
  const {name, named} = source
  if (named || settings.from || formatOfPath(name) !== 'json' || /\.checklist\.json$/i.test(name))
    return readInput(source, settings, notify, bytes)
  try {
    const input = readInput(source, settings, undefined, bytes)
    return /"\$spec"\s*:\s*"checklist\\?\//.test(input.text) ? input : undefined
  } catch {
    return undefined
  }
}
