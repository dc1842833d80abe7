import type {TextProblem} from 'checklist-format'
import type {DialectName} from 'checklist-format/internal/dialects'
import type {Count, Item, Section} from 'checklist-format/internal/model'
import type {Unread} from 'mdast-util-checklist/internal/suspects'
import type {Switch} from 'remark-lint-checklist/internal'
import type {Format} from './formats.js'

/** A file to read. */
export interface Source {
  /** The path that rows and messages show. */
  name: string
  /** The absolute path. Standard input has none. */
  path: string | undefined
  /** Whether the user named this very file, and not a folder or glob. */
  named: boolean
  /**
   * The absolute path with symbolic links resolved, where it is known. On a site, a translation or an older version has
   * that of the file which it stands in for, so that the paths in it mean the same as there.
   */
  realPath?: string | undefined
  /** Whether it is known to be a regular file. */
  regular?: boolean | undefined
  /** Whether a site has no public page for it, which makes it a draft. */
  unpublished?: boolean | undefined
  /** Set where a site reads it as another format than its extension says. */
  format?: Format | undefined
}

/** What a project keeps of a file. It drops the syntax tree, because the trees of a large folder would fill the memory. */
export interface ProjectFile extends Source {
  /** Whether its front matter says that its words must be on no page but its own. */
  draft?: boolean | undefined
  /** Whether it is a draft that may have a page of its own. */
  unlisted?: boolean | undefined
  /** Whether it is a board of Obsidian's Kanban plugin. */
  kanban?: boolean | undefined
  /** Set on an empty stand-in for a file that could not be read. */
  unreadable?: true
  /** From its front matter, or else its first level-1 heading. It is known only for a file with tasks. */
  title?: string | undefined
  /** The heading of each section that has one, by the id of the section. */
  headings?: Map<string, {anchor: string; depth: number}> | undefined
  sections: Section[]
  /** The `reference` of each task, where the reader was asked to keep those. */
  references?: Map<Item, string> | undefined
  problems: TextProblem[]
  /** The lines that look like a task but are not read as one. */
  unread: Unread[]
  /** For each dialect that is not turned on, how many tasks have syntax that only it reads. */
  hints?: Map<DialectName, number> | undefined
  switches?: Switch[] | undefined
  /** What validation found in a JSON file. */
  validation?: Array<TextProblem & {fatal: boolean}> | undefined
  text?: string | undefined
}

/** The files of a project with their dependencies resolved. The views read this. */
export interface ProjectModel {
  files: readonly ProjectFile[]
  /** The file of a task. That can be a file outside `files`, which was read because a dependency leads there. */
  fileOf(item: Item): ProjectFile
  /** Returns a test for the files that a path or glob means from `cwd`. */
  matcherOf(pattern: string): (file: ProjectFile) => boolean
  /** A path for a file that is the same in every clone and from every working folder. */
  stablePath(file: ProjectFile): string
  /** A date, or the local time with its offset. The first ten characters are always the date. */
  today: string
  inherit: boolean
  count: Count | undefined
  /** Whether `[[page]]` is a link, as it is in the dialect `obsidian`. */
  wikiLinks: boolean
  /** Whether some input could not be read, so that tasks may be missing. */
  incomplete: boolean
}

/** The files that the paths of a view mean. */
interface Selection {
  files: readonly ProjectFile[]
  /** How many more are symbolic links to files outside the project, which no view shows. */
  outside: number
}

/** A project as one of its pages sees it. */
export interface PageModel {
  /** The same object for as long as the project does not change. */
  model: ProjectModel
  /** The text that was given, read and linked. It need not be one of `model.files`. */
  file: ProjectFile
  /** The files that some paths mean from this page, or the reason why the paths cannot be used. */
  select(paths: readonly string[]): Selection | string
  /** The shortest path of a file from `cwd`, with `/`. Its name can be a detour, such as `../docs/a.md` from `docs`. */
  pathOf(file: ProjectFile): string
  /** The relative URL of another file's source. */
  urlOf(file: ProjectFile): string
}
