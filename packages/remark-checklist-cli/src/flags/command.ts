import type {Option} from 'commander'
import type {Run} from '../output/run.js'

/** What a file in `commands/` exports. */
export interface Command<Options = object> {
  description: string
  /** What its arguments are. Default: paths. */
  operands?: {usage: string; description: string} | false
  /** The flags of this command under the headings of its help, the common ones first. The flags of all commands follow them. */
  flags: Record<string, Option[]>
  examples: string[]
  /** `options` has the values of the command's own flags, with dates such as `friday` worked out. */
  run(operands: string[], options: Options, run: Run): Promise<void>
}
