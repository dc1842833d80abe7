import type {Root} from 'hast'
import rehypeChecklist, {type Options} from 'rehype-checklist'
import type {HastPluginEntry} from 'satteri'
import {changeCopy} from './copy.js'
import {toFile} from './file.js'

/** For `hastPlugins`: render the checklists of `checklistMdast` as accessible HTML. */
export function checklistHast(options?: Options | null | undefined): HastPluginEntry {
  const render = rehypeChecklist(options)

  return () => {
    let found = false
    return {
      name: 'checklist-html',
      // The reference of a task that can be ticked is made from its place in the source.
      options: {position: true},
      element: {
        filter: ['div'],
        visit(node) {
          found ||=
            node.properties.dataChecklistId !== undefined ||
            String(node.properties.className).includes('checklist-view')
        }
      },
      after(root, context) {
        const children = found && changeCopy<Root>(root, (tree) => render(tree, toFile(context)))
        if (children) context.setField(root, 'children', children)
      }
    }
  }
}
