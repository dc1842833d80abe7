import type {Option} from 'commander'
import type {Flags} from './flags.js'

/** What a file in `commands/` exports. */
export interface Command<Own = object> {
  description: string
  /** What its arguments are. Default: paths. */
  operands?: {usage: string; description: string} | false
  /** Besides those that all commands take. */
  options: Option[]
  examples: string[]
  run(operands: string[], flags: Flags & Own): Promise<void>
}
