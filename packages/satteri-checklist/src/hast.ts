import type {Element, Node, Root} from 'hast'
import rehypeChecklist, {type Options} from 'rehype-checklist'
import type {HastPluginEntry} from 'satteri'
import {changeCopy} from './copy.js'
import {toFile} from './file.js'
import {blockIndexOf, findProse} from './prose.js'

/** For `hastPlugins`: render the checklists of `checklistMdast` as accessible HTML. */
export function checklistHast(options?: Options | null | undefined): HastPluginEntry {
  const render = rehypeChecklist(options)

  return () => {
    const work = new Set<number>()
    return {
      name: 'checklist-html',
      // The reference of a task that can be ticked is made from its place in the source.
      options: {position: true},
      element: {
        filter: ['div', 'h1', 'h2', 'h3', 'h4', 'h5', 'h6', 'ul', 'ol'],
        visit(node, context) {
          const {dataChecklistId, className} = node.properties
          const isSummary = depthOf(node)
            ? /summary/i.test(context.textContent(node))
            : String(className).includes('checklist-summary')
          if (isSummary || dataChecklistId !== undefined || String(className).includes('checklist-view'))
            work.add(blockIndexOf(node, context))
        }
      },
      after(root, context) {
        if (work.size === 0) return
        // Stored ticks depend on all headings, and a summary that follows them can have any heading.
        const prose = options?.persist ? undefined : findProse(root, work, depthOf)
        const children = changeCopy<Root>(
          root,
          (tree) => render(tree, toFile(context)),
          (_, index) => (prose?.has(index) ? {type: 'comment', value: ''} : undefined)
        )
        if (children) context.setField(root, 'children', children)
      }
    }
  }
}

function depthOf(node: Node): number | undefined {
  return node.type === 'element' ? Number(/^h([1-6])$/.exec((node as Element).tagName)?.[1]) || undefined : undefined
}
