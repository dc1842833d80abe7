import type {TextProblem} from 'checklist-format'
import {quote} from 'checklist-format/internal/base'
import {type Item, isOpen, type ProjectFacts, type Section, taskAnchors} from 'checklist-format/internal/model'
import type {Root} from 'mdast'
import type {Model} from '../read/model.js'
import {holdsTask, visitBlocks} from '../tree/blocks.js'
import type {HtmlData} from '../tree/nodes.js'

type Dependency = Item['dependencies'][number]

/** The same page as the project has read it from its text, and has linked it. */
interface Linked {
  sections: readonly Section[]
  problems: readonly TextProblem[]
  /** The URL of a task of another file, with its id from `taskAnchors` as the fragment; `undefined` if its file has no page. */
  urlOf?(item: Item): string | undefined
  /** The id to give to a checklist, where other pages cannot link to its heading. */
  idOf?(section: Section): string | undefined
  /** Whether a task of another file is in a draft, whose words must not reach this page. */
  isDraft?(item: Item): boolean
}

/**
 * Carry what the project knows about other files over to the model of a page, and on to `rehype-checklist`: which tasks
 * the page waits for, and which ids other pages link to. With no project, the page only gets its ids.
 */
export function linkToProject(model: Model, linked: Linked = model): void {
  const anchors = taskAnchors(linked.sections)
  const own = new Set(linked.sections)
  const namesAll = hasFootnoteTask(model.tree)

  function describe({id, target}: Dependency): NonNullable<ProjectFacts['after']>[number] {
    if (!target) return {id}
    const open = isOpen(target)
    if (own.has(target.section))
      return {id, open, text: target.text, url: `#${encodeURIComponent(anchors.get(target) ?? '')}`}
    return linked.isDraft?.(target) ? {id, open} : {id, open, text: target.text, url: linked.urlOf?.(target)}
  }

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
    const after = other.dependencies.filter(({id}) => ids.has(id)).map(describe)
    setFacts(item, {anchor: anchors.get(other), after: after.length > 0 ? after : undefined})
    if (item === other) continue
    item.dependencies = item.dependencies.flatMap((dependency) =>
      isResolved(dependency) || sameAs(dependency).length === 0
        ? dependency
        : sameAs(dependency).map((each) => adopt(dependency, each))
    )
  }
}

export function hasFootnoteTask(tree: Root): boolean {
  let found = false
  visitBlocks(tree, (node) => {
    found ||= node.type === 'footnoteDefinition' && holdsTask(node)
  })
  return found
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

function setFacts(item: Item, facts: ProjectFacts): void {
  const node = item.node as {data?: HtmlData}
  if (!facts.anchor && !facts.after && !node.data?.hProperties?.dataChecklistProject) return
  node.data ??= {}
  node.data.hProperties = {...node.data.hProperties, dataChecklistProject: JSON.stringify(facts)}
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
