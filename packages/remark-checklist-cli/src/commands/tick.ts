import {stringifyTick} from 'checklist-format'
import type {Flags} from '../flags.js'
import {convertToText} from './convert.js'

export function tick(paths: string[], flags: Flags): Promise<void> {
  return convertToText(paths, flags, '.tick', stringifyTick)
}
