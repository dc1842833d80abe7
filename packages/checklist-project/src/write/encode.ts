import type {Input} from '../input/read.js'

/** The bytes of an edited text, in the encoding and with the byte-order mark of the text that was read. */
export async function encode({text, stored}: Pick<Input, 'text' | 'stored'>, edited: string): Promise<Buffer> {
  if ('original' in stored)
    return edited === text
      ? stored.original
      : (await import('./encode-edit.js')).encodeEdit(stored.original, edited, stored.encoding)
  const bytes = Buffer.from(stored.mark + edited, stored.encoding === 'utf-8' ? 'utf8' : 'utf16le')
  return stored.encoding === 'utf-16be' ? bytes.swap16() : bytes
}
