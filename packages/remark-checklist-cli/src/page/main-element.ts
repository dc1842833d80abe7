import type {Element, ElementContent, Root} from 'hast'
import type {Recipe} from './options.js'

/** Wrap the content of a page, and give it a level-1 heading if it has none. */
export function toMain(tree: Root, title: string, dir: Recipe['dir']): Element {
  const children = tree.children.filter((node): node is ElementContent => node.type !== 'doctype')
  if (!children.some(holdsTitle))
    children.unshift(
      {type: 'element', tagName: 'h1', properties: {}, children: [{type: 'text', value: title}]},
      {type: 'text', value: '\n'}
    )
  // `page.css` lets such a table scroll sideways.
  for (const node of children) if (node.type === 'element' && countColumns(node) > 2) node.properties.tabIndex = 0
  // As on GitHub, each block takes the direction of its first letter.
  if (!dir) for (const node of children) if (node.type === 'element') node.properties.dir ??= 'auto'
  return {type: 'element', tagName: 'main', properties: {}, children}
}

function countColumns(table: Element): number {
  const inside = (node: Element | undefined): Element[] =>
    node?.children.filter((child) => child.type === 'element') ?? []
  return table.tagName === 'table' ? inside(inside(inside(table)[0])[0]).length : 0
}

function holdsTitle(node: ElementContent): boolean {
  return node.type === 'element' && (node.tagName === 'h1' || node.children.some(holdsTitle))
}
