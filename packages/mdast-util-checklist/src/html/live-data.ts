import type {ElementContent, Properties} from 'hast'
import type {Node} from 'mdast'
import type {HtmlData} from '../tree/nodes.js'

/** Works out, from a node as it is now, what `mdast-util-to-hast` reads from its `data`. */
export interface View<Subject> {
  properties?(subject: Subject): Properties | undefined
  children?(subject: Subject): ElementContent[]
}

interface Backing {
  subject: unknown
  view: View<unknown>
  /** What other plugins have set. */
  properties: Properties | undefined
  children: ElementContent[] | undefined
}

const backing = Symbol('backing')
type LiveData = HtmlData & {[backing]: Backing}

// One pair of accessors serves all nodes. With closures, each `data` would get a slow shape of its own.
const hProperties: PropertyDescriptor & ThisType<LiveData> = {
  configurable: true,
  enumerable: true,
  get() {
    const state = this[backing]
    const current = state.view.properties?.(state.subject)
    // The same object is given each time, so that what another plugin adds to it stays.
    if (!state.properties) state.properties = current
    else if (current) {
      const {className = current.className} = state.properties
      Object.assign(state.properties, current, className && {className})
    }
    return state.properties
  },
  set(value: Properties | undefined) {
    this[backing].properties = value
  }
}

const hChildren: PropertyDescriptor & ThisType<LiveData> = {
  configurable: true,
  enumerable: true,
  get() {
    const {children, subject, view} = this[backing]
    return children ?? view.children?.(subject)
  },
  set(value: ElementContent[] | undefined) {
    this[backing].children = value
  }
}

/** Make `hProperties` and `hChildren` of a node getters, so that its HTML follows when another plugin changes `subject`. */
export function follow<Subject>(node: Node, name: string | undefined, subject: Subject, view: View<Subject>): void {
  node.data ??= {}
  const data = node.data as HtmlData
  Object.defineProperty(data, backing, {
    configurable: true,
    value: {subject, view, properties: data.hProperties, children: undefined}
  })
  if (name) data.hName = name
  if (view.properties) Object.defineProperty(data, 'hProperties', hProperties)
  if (view.children) Object.defineProperty(data, 'hChildren', hChildren)
}
