import type {ElementContent, Properties} from 'hast'
import type {Node} from 'mdast'
import type {HtmlData} from '../tree/nodes.js'

/** Works out, from a node as it is now, what `mdast-util-to-hast` reads from its `data`. */
export interface View<Subject> {
  /** A property that does not apply now must be there as `undefined`, so that an earlier value goes. */
  properties?(subject: Subject): Properties
  children?(subject: Subject): ElementContent[]
}

interface Backing {
  node: Node
  subject: unknown
  view: View<unknown>
  /** What other plugins have set. */
  properties: Properties | undefined
  children: ElementContent[] | undefined
}

/** By the `data` of each node. It holds no fact: a copy of a node gets a new entry when it is next read. */
const backings = new WeakMap<object, Backing>()

// One pair of accessors serves all nodes. With closures, each `data` would get a slow shape of its own.
const hProperties: PropertyDescriptor & ThisType<HtmlData> = {
  configurable: true,
  enumerable: true,
  get() {
    const state = backings.get(this) as Backing
    const current = state.view.properties?.(state.subject) ?? {}
    // The same object is given each time, so that what another plugin adds to it stays.
    for (const key in current) {
      if (current[key] === undefined) delete state.properties?.[key]
      else if (key !== 'className' || !state.properties?.className) {
        state.properties ??= {}
        state.properties[key] = current[key]
      }
    }
    return state.properties
  },
  set(value: Properties | undefined) {
    ;(backings.get(this) as Backing).properties = value
  }
}

const hChildren: PropertyDescriptor & ThisType<HtmlData> = {
  configurable: true,
  enumerable: true,
  get() {
    const {children, subject, view} = backings.get(this) as Backing
    return children ?? view.children?.(subject)
  },
  set(value: ElementContent[] | undefined) {
    ;(backings.get(this) as Backing).children = value
  }
}

/** Make `hProperties` and `hChildren` of a node getters, so that its HTML follows when another plugin changes `subject` in place. */
export function follow<Subject>(node: Node, name: string | undefined, subject: Subject, view: View<Subject>): void {
  const known = node.data && backings.get(node.data)
  if (known?.node === node && known.view === view) {
    known.subject = subject
    return
  }

  // A copy of a node may share its `data` with the original.
  const data = {...node.data} as HtmlData
  if (known?.view.children) delete data.hChildren
  const properties = data.hProperties && {...data.hProperties}
  backings.set(data, {node, subject, view: view as View<unknown>, properties, children: undefined})
  if (name) data.hName ??= name
  if (view.properties) Object.defineProperty(data, 'hProperties', hProperties)
  if (view.children) Object.defineProperty(data, 'hChildren', hChildren)
  node.data = data as Node['data']
}
