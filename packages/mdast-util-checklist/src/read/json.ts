import type {Checklist, TextProblem} from 'checklist-format'
import {defaultTitle} from 'checklist-format/internal/base'
import {toChecklists} from 'checklist-format/internal/json'
import {readFrontMatter, readMatterTitle} from '../matter/front-matter.js'
import {headingText} from '../tree/plain-text.js'
import type {Model} from './model.js'

/** Convert a model to Checklist JSON. `problems` lists what could not be read or had to be left out. */
export function modelToJson(
  model: Model,
  scope: 'section' | 'document',
  matter: unknown
): {checklists: Checklist[]; problems: TextProblem[]} {
  // These two problems do not affect the export, so only lint reports them.
  const problems = model.problems.filter(({ruleId}) => ruleId !== 'escaped-field' && ruleId !== 'gfm-box')
  if (model.sections.length === 0) return {checklists: [], problems}

  const frontMatter = readFrontMatter(model.tree, matter)
  problems.push(...frontMatter.problems)
  const title = scope === 'document' ? (titleOf(model, matter) ?? defaultTitle) : undefined
  return {checklists: toChecklists(model.sections, frontMatter.defaults, problems, title), problems}
}

/** The title of a document: the `title` in its front matter, or else its first level-1 heading. */
export function titleOf({tree, parts}: Model, matter: unknown): string | undefined {
  const first = parts.find(({heading}) => heading?.type === 'heading' && heading.depth === 1)?.heading
  return readMatterTitle(tree, matter) || (first && headingText(first.children)) || undefined
}
