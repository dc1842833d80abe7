import type {TextProblem} from 'checklist-format'
import {createReferences, type Item, type Section} from 'checklist-format/internal/model'
import {yamlProblems} from 'mdast-util-checklist/internal/matter'
import type {TextForm} from 'mdast-util-checklist/internal/read'
import type {Suspects} from 'mdast-util-checklist/internal/suspects'
import {inlineText} from 'mdast-util-checklist/internal/tree'
import {findSwitches, type Switch} from 'remark-lint-checklist/internal'
import type {Source} from '../input/find.js'
import type {Input} from '../input/read.js'
import {warn} from '../output/messages.js'
import {isWarning, type Loaded, load} from '../parse/load.js'
import {mayHoldTask} from '../parse/shortcuts.js'
import type {Flags} from '../program/flags.js'
/** What is kept of a file once its text and tree are gone. */
export interface ProjectFile extends Source {
  sections: Section[]
  problems: TextProblem[]
  unread: Suspects['unread']
  references?: Map<Item, string> | undefined
  switches?: Switch[] | undefined
  text?: string | undefined
}

/** What to keep besides the tasks. */
export interface Needs {
  references?: boolean | undefined
  /** The problem of front matter that cannot be read, where it would give a title. */
  title?: boolean | undefined
  /** The comments that silence lint rules. */
  switches?: boolean | undefined
  text?: boolean | undefined
  notes?: boolean | undefined
}

const withoutNotes = (): TextForm => ({inline: inlineText, blocks: () => ''})

export async function readProjectFile(input: Input, flags: Flags, needs: Needs): Promise<ProjectFile> {
  if (!mayHoldTask(input, flags)) return withoutTasks(input)
  const loaded = await load(input, flags, {createForm: needs.notes ? undefined : withoutNotes})
  const {tree, parts, sections} = loaded.model
  // Tasks before any heading take their title from the front matter.
  if (parts[0]?.section && needs.title) loaded.problems.push(...yamlProblems(tree))
  const file = toProjectFile(input, loaded)
  if (needs.references) file.references = createReferences(sections, input.format === 'json' ? '' : input.text)
  if (needs.switches) file.switches = findSwitches(tree, input.text)
  if (needs.text) file.text = input.text
  return file
}

/** Keep the tasks of a file. They lose their nodes, so the model is of no use after this. */
export function toProjectFile({name, path, named, realPath}: Source, {model, problems, unread}: Loaded): ProjectFile {
  const sections: Section[] = model.sections
  for (const section of sections) {
    for (const owner of [section, ...section.items])
      if (owner.fields.length > 0) owner.fields = owner.fields.map(({key, position}) => ({key, position}))
    for (const item of section.items) item.node = undefined
  }
  // An id that this file lacks may be in another.
  return {
    name,
    path,
    named,
    realPath,
    sections,
    problems: problems.filter(({ruleId}) => ruleId !== 'unknown-after'),
    unread
  }
}

export function withoutTasks({name, path, named, realPath}: Source): ProjectFile {
  return {name, path, named, realPath, sections: [], problems: [], unread: []}
}

export function itemsIn({sections}: Pick<ProjectFile, 'sections'>): Item[] {
  return sections.flatMap((section) => section.items)
}

/** Print all that could make a count or a filter wrong. */
export async function warnOf(files: readonly ProjectFile[], flags: Flags): Promise<void> {
  const wanted = (problem: TextProblem): boolean =>
    isWarning(problem) || problem.ruleId === 'unknown-after' || problem.ruleId === 'dependency-cycle'
  for (const {name, problems} of files) await warn(flags, name, problems.filter(wanted))
}
