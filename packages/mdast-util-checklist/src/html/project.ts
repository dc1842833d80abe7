import type {TextProblem} from 'checklist-format'
import {quote} from 'checklist-format/internal/base'
import type {Item, Section} from 'checklist-format/internal/model'
import type {Model} from '../read/model.js'
import type {HtmlData} from '../tree/nodes.js'
import {createFacts, type Dependency, hasFootnoteTask, type Surroundings, setFacts} from './facts.js'

/** The same page as the project has read it from its text, and has linked it. */
interface Linked extends Surroundings {
  problems: readonly TextProblem[]
  /** The id to give to a checklist, where other pages cannot link to its heading. */
  idOf?(section: Section): string | undefined
}

/**
 * Carry what the project knows about other files over to the model of a page, and on to `rehype-checklist`: which tasks
 * the page waits for, and which ids other pages link to. With no project, the page only gets its ids.
 */
export function linkToProject(model: Model, linked: Linked = model): void {
  const factsOf = createFacts(linked)
  const own = new Set(linked.sections)
  const namesAll = hasFootnoteTask(model.tree)

  /** What a dependency of the model becomes, given the same one in the project. */
  function adopt(dependency: Dependency, {target, fault, place}: Dependency): Dependency {
    const {id} = dependency
    if (dependency.fault === 'unknown') dropUnknown(model.problems, dependency)
    if (target && (dependency.target || own.has(target.section))) return dependency
    if (target)
      return {...dependency, target: linked.isDraft?.(target) ? withoutWords(target) : target, fault: undefined}
    // The model has reported a cycle that is within this page.
    if (dependency.fault === 'cycle') return dependency
    const problem = linked.problems.find(
      ({ruleId, reason, place: other}) =>
        other === place && (fault === 'cycle' ? ruleId === 'dependency-cycle' : reason.includes(` id ${quote(id)} in`))
    )
    if (problem) model.problems.push({...problem, place: dependency.place})
    return {...dependency, target: undefined, fault}
  }

  const counterparts = pairSections(model.sections, linked.sections)
  for (const {
    section,
    checklists: [first]
  } of model.parts) {
    const counterpart = section && counterparts.get(section)
    const id = counterpart && linked.idOf?.(counterpart)
    const data = first?.data as HtmlData | undefined
    if (id && data) data.hProperties = {...data.hProperties, id}
  }

  for (const [item, other] of pairItems(counterparts)) {
    const sameAs = ({id}: Dependency): Dependency[] => other.dependencies.filter((each) => each.id === id)
    const isResolved = (dependency: Dependency): boolean =>
      dependency.target !== undefined && sameAs(dependency).every(({target}) => target)
    const ids = new Set(item.dependencies.filter((each) => namesAll || !isResolved(each)).map(({id}) => id))
    setFacts(
      item,
      factsOf(
        other,
        other.dependencies.filter(({id}) => ids.has(id))
      )
    )
    if (item === other) continue
    item.dependencies = item.dependencies.flatMap((dependency) =>
      isResolved(dependency) || sameAs(dependency).length === 0
        ? dependency
        : sameAs(dependency).map((each) => adopt(dependency, each))
    )
  }
}

function pairSections(own: readonly Section[], linked: readonly Section[]): Map<Section, Section | undefined> {
  const byId = new Map(linked.map((section) => [section.id, section]))
  // A host may read a heading, such as one with `{#id}`, differently from the project.
  return new Map(
    own.map((section, index) => [
      section,
      byId.get(section.id) ?? (own.length === linked.length ? linked[index] : undefined)
    ])
  )
}

function* pairItems(counterparts: ReturnType<typeof pairSections>): Generator<[Item, Item]> {
  for (const [section, counterpart] of counterparts) {
    const items = new Map(counterpart?.items.map((item) => [item.id, item]))
    for (const item of section.items) if (items.has(item.id)) yield [item, items.get(item.id) as Item]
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
