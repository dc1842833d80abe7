import type {TextProblem} from 'checklist-format'
import {quote} from 'checklist-format/internal/base'
import type {Dependency, Item, Section} from 'checklist-format/internal/model'
import type {PageModel} from 'checklist-format/internal/project'
import type {Links} from 'checklist-views/internal/page'
import {addProjectHints} from 'mdast-util-checklist/internal/html'
import type {ProjectPage} from 'mdast-util-checklist/internal/plugin'
import type {Model} from 'mdast-util-checklist/internal/read'

/**
 * The plugins read their model from the host's tree, and the project has read the same page from its text.
 * This carries what the project knows about other files over to the model of the plugins.
 *
 * @param problems More problems to add to each model, for the lint plugin.
 */
export function toProjectPage(page: PageModel, links: Links, problems: readonly TextProblem[]): ProjectPage {
  const {model: project, file} = page
  const isDraft = (item: Item): boolean => project.fileOf(item)?.draft === true
  const elsewhere = new Set<Dependency['place']>()
  const ownSections = new Set(file.sections)
  let hasHints = false

  /** Returns the problem that the project has found with the dependency, if any. */
  function linkDependency(dependency: Dependency, {target, fault, place}: Dependency): TextProblem | undefined {
    if (target) {
      if (dependency.target || ownSections.has(target.section)) return
      Object.assign(dependency, {target: isDraft(target) ? withoutWords(target) : target, fault: undefined})
      elsewhere.add(dependency.place)
      return
    }
    // The model has reported a cycle that is within this page.
    if (dependency.fault === 'cycle') return
    Object.assign(dependency, {target: undefined, fault})
    const problem = file.problems.find(
      ({ruleId, reason, place: other}) =>
        other === place &&
        (fault === 'cycle' ? ruleId === 'dependency-cycle' : reason.includes(` id ${quote(dependency.id)} in`))
    )
    return problem && {...problem, place: dependency.place}
  }

  function link(model: Model): void {
    if (!hasHints) addProjectHints(model, file.sections, {urlOf: links.task, isDraft})
    hasHints = true
    for (const [dependency, linked] of pairDependencies(model.sections, file.sections)) {
      if (dependency.fault === 'unknown') dropUnknown(model.problems, dependency)
      const problem = linkDependency(dependency, linked)
      if (problem) model.problems.push(problem)
    }
    model.problems.push(...problems)
  }

  return {
    link,
    fileOf: (item) => project.fileOf(item) ?? file,
    leadsElsewhere: (place) => elsewhere.has(place)
  }
}

function* pairDependencies(own: readonly Section[], linked: readonly Section[]): Generator<[Dependency, Dependency]> {
  const byId = new Map(linked.map((section) => [section.id, section]))
  for (const [index, section] of own.entries()) {
    const dependents = section.items.filter(({dependencies}) => dependencies.length > 0)
    if (dependents.length === 0) continue
    // A host may read a heading, such as one with `{#id}`, differently from the project.
    const counterpart = byId.get(section.id) ?? (own.length === linked.length ? linked[index] : undefined)
    const items = new Map(counterpart?.items.map((item) => [item.id, item]))
    for (const item of dependents) {
      for (const dependency of item.dependencies) {
        const other = items.get(item.id)?.dependencies.find(({id}) => id === dependency.id)
        if (other) yield [dependency, other]
      }
    }
  }
}

function dropUnknown(problems: TextProblem[], {id, place}: Dependency): void {
  const index = problems.findIndex(
    (problem) => problem.place === place && problem.ruleId === 'unknown-after' && problem.reason.includes(quote(id))
  )
  if (index !== -1) problems.splice(index, 1)
}

/** A task of a draft still blocks, but its text must not get into `file.data`. */
function withoutWords(item: Item): Item {
  return {...item, text: 'An unpublished task', written: undefined, notes: ''}
}
