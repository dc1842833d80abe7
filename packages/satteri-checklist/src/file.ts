import type {MdastVisitorContext} from 'satteri'
import {VFile} from 'vfile'

/** The document as a file. Both have the same `data`, so the plugins find Astro's front matter and leave their results there. */
export function toFile({source, fileURL, data}: Pick<MdastVisitorContext, 'source' | 'fileURL' | 'data'>): VFile {
  return new VFile({value: source, data, ...(fileURL?.protocol === 'file:' && {path: fileURL})})
}
