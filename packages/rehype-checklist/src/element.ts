import type {Element, ElementContent, Nodes, Properties, Text} from 'hast'

export function element(tagName: string, properties: Properties, children: ElementContent[]): Element {
  return {type: 'element', tagName, properties, children}
}

export function text(value: string): Text {
  return {type: 'text', value}
}

export function isElement(node: Nodes | undefined, tagName: string): node is Element {
  return node?.type === 'element' && node.tagName === tagName
}

export function hasClass(node: Nodes, name: string): boolean {
  return node.type === 'element' && classesOf(node).includes(name)
}

export function addClasses(node: Element, names: readonly string[]): void {
  node.properties.className = classesOf(node).concat(names)
}

function classesOf({properties: {className}}: Element): string[] {
  return Array.isArray(className) ? className : []
}
