import type {Element, ElementContent, Text} from 'hast'
import {addClasses, element, hasClass, isElement} from './element.js'
import type {Heading} from './outline.js'

const countsPattern = /(?<![\d/])(\d+)\/(\d+)\s+\(\d+%\)/

/**
 * The blocks of the summary. One that `remark-checklist-toc` has made has a class. One that was written into the Markdown
 * beforehand is known by its heading.
 */
export function findSummary(headings: readonly Heading[], title = '(?:checklist|tasks?) summary'): Element[] {
  const pattern = new RegExp(`^(${title})$`, 'i')
  const heading =
    headings.find(({blocks}) => blocks.some((block) => hasClass(block, 'checklist-summary'))) ??
    headings.find(({title}) => pattern.test(title))
  return heading?.blocks ?? []
}

/** Give each entry a bar that shows its counts. */
export function addBars(blocks: readonly Element[]): void {
  for (const list of blocks.filter(isList))
    if (addBarsTo(list) && !hasClass(list, 'checklist-summary')) addClasses(list, ['checklist-summary'])
}

/** Returns whether the list has an entry. */
function addBarsTo(list: Element): boolean {
  let hasEntry = false
  for (const listItem of list.children.filter((node) => isElement(node, 'li'))) {
    const line = lineOf(listItem)
    const [, value, max] = findCounts(line)?.match ?? []
    // The text beside the bar says the same, so a screen reader is spared it.
    if (Number(max) > 0) line.children.unshift(element('progress', {max, value, ariaHidden: 'true'}, []))
    hasEntry ||= max !== undefined
    for (const inner of listItem.children.filter(isList)) addBarsTo(inner)
  }
  return hasEntry
}

export function lineOf(listItem: Element): Element {
  return listItem.children.find((node) => isElement(node, 'p')) ?? listItem
}

/** The text such as `1/2 (50%)` in a line. */
export function findCounts(line: Element): {node: Text; match: RegExpExecArray} | undefined {
  for (const node of line.children) {
    const match = node.type === 'text' && countsPattern.exec(node.value)
    if (match) return {node, match}
  }
}

export function isList(node: ElementContent): node is Element {
  return isElement(node, 'ul') || isElement(node, 'ol')
}
