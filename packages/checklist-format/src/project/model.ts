import type {TextProblem} from '../base/problems.js'
import type {Item, Section} from '../model/item.js'
import type {Count} from '../model/progress.js'

/** The tasks of one file, without its text or syntax tree. */
export interface ProjectFile {
  /** The path that rows and messages show. */
  name: string
  /** The absolute path with symbolic links resolved. Standard input has none. */
  realPath?: string | undefined
  /** Whether its front matter says that it must not be published. */
  draft?: boolean | undefined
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
  unread: Array<TextProblem & {open: boolean; checklist: string | undefined}>
}

/** The files of a project with their dependencies resolved. `checklist-project` makes it, and `checklist-views` reads it. */
export interface ProjectModel<File extends ProjectFile = ProjectFile> {
  files: readonly File[]
  /** The file of a task. That can be a file outside `files`, which was read because a dependency leads there. */
  fileOf(item: Item): File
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
export interface Selection {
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

export function itemsIn({sections}: Pick<ProjectFile, 'sections'>): Item[] {
  return sections.flatMap((section) => section.items)
}
