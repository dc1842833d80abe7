import {createLocator, quote} from 'checklist-format/internal/base'
import {PlacedError} from '../base/errors.js'
import onDemand from '../base/on-demand.cjs'

// Node's own `TextDecoder` lacks some encodings, and departs from the standard in others, Windows-1252 among them.

/** The standard's name for a label such as `latin2` or `sjis`. */
export function toEncodingName(label: string): string {
  const name = onDemand.encodings().normalizeEncoding(label)
  // The standard has labels for encodings that it refuses to read.
  if (name && name !== 'replacement') return name
  throw new Error(
    `Unexpected encoding ${quote(label)}, expected one that the WHATWG Encoding Standard reads, such as \`windows-1251\` or \`shift_jis\``
  )
}

/** @throws If a byte does not belong to the encoding. */
export function decodeLegacy(bytes: Buffer, encoding: string): string {
  const {TextDecoder} = onDemand.encodings()
  try {
    return new TextDecoder(encoding, {fatal: true}).decode(bytes)
  } catch {
    const text = new TextDecoder(encoding).decode(bytes)
    throw new PlacedError(
      `Unexpected byte that is not \`${encoding}\`, expected the file's own encoding for --encoding`,
      createLocator(text).point(text.indexOf('\uFFFD'))
    )
  }
}
