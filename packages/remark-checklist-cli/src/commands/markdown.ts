import {buildTree, createSerializer} from 'mdast-util-checklist/internal'
import type {Flags} from '../flags.js'
import {convertToText} from './convert.js'

export function markdown(paths: string[], flags: Flags): Promise<void> {
  const serialize = createSerializer('', {bullet: '-'})
  return convertToText(
    paths,
    flags,
    '.md',
    (checklists, options) => `${serialize(buildTree(checklists, options).children)}\n`
  )
}
