import type {TextProblem} from 'checklist-format'
import type {Item, Section} from 'checklist-format/internal/model'
import type {Suspects} from 'mdast-util-checklist/internal/suspects'
import type {Source} from '../input/find.js'
import {warn} from '../output/messages.js'
import {isWarning, type Loaded} from '../parse/load.js'
import type {Flags} from '../program/flags.js'
/** What is kept of a file once its text and tree are gone. */
export interface ProjectFile extends Source {
  sections: Section[]
  problems: TextProblem[]
  unread: Suspects['unread']
  references?: Map<Item, string> | undefined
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

export function itemsIn({sections}: Pick<ProjectFile, 'sections'>): Item[] {
  return sections.flatMap((section) => section.items)
}

/** Print all that could make a count or a filter wrong. */
export async function warnOf(files: readonly ProjectFile[], flags: Flags): Promise<void> {
  const wanted = (problem: TextProblem): boolean =>
    isWarning(problem) || problem.ruleId === 'unknown-after' || problem.ruleId === 'dependency-cycle'
  for (const {name, problems} of files) await warn(flags, name, problems.filter(wanted))
}
