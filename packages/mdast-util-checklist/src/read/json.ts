import type {Checklist, TextProblem} from 'checklist-format'
import {defaultTitle} from 'checklist-format/internal/base'
import {documentToJson, sectionsToJson} from 'checklist-format/internal/json'
import {readFrontMatter} from '../matter/front-matter.js'
import {headingText} from '../tree/plain-text.js'
import type {Model} from './model.js'

export type Scope = 'section' | 'document'

/** The checklists of a model, and all that the export cannot read or must leave out. */
export function modelToJson(
  model: Model,
  scope: Scope,
  matter: unknown
): {checklists: Checklist[]; problems: TextProblem[]} {
  // These cost the export nothing; they are for lint.
  const problems = model.problems.filter(({ruleId}) => ruleId !== 'escaped-field' && ruleId !== 'gfm-box')
  if (model.sections.length === 0) return {checklists: [], problems}

  const frontMatter = readFrontMatter(model.tree, matter)
  problems.push(...frontMatter.problems)
  if (scope === 'section') return {checklists: sectionsToJson(model.sections, frontMatter.defaults, problems), problems}

  const title = titleOf(model, matter) ?? defaultTitle
  return {checklists: documentToJson(model.sections, title, frontMatter.defaults, problems), problems}
}

/** The title of a document: that of its front matter, else its first level-1 heading. */
export function titleOf({tree, parts}: Model, matter: unknown): string | undefined {
  const first = parts.find(({heading}) => heading?.type === 'heading' && heading.depth === 1)?.heading
  return readFrontMatter(tree, matter).title || (first && headingText(first.children)) || undefined
}
