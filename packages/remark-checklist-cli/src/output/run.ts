import type {Options} from 'checklist-project'
import type {ProjectFile, Settings} from 'checklist-project/internal'

/** What one run of any command has, besides the options of that command. */
export interface Run {
  /** The flags that all commands take, as options of `loadProject`. */
  options: Options
  /** Those options joined with the config. */
  settings: Settings
  /** Whether to print no warnings or notes. */
  quiet: boolean
  /** For the files read so far: the syntax of dialects that are not turned on. */
  hints: Array<ProjectFile['hints']>
}
