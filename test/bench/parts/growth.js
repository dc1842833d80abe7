import rehypeChecklist from 'rehype-checklist'
import remarkChecklist from 'remark-checklist'
import remarkChecklistJson from 'remark-checklist-json'
import remarkChecklistToc from 'remark-checklist-toc'
import remarkLintChecklist from 'remark-lint-checklist'
import remarkRehype, {defaultHandlers} from 'remark-rehype'
import {markdownToMdast} from 'satteri'
import {unified} from 'unified'
import {VFile} from 'vfile'
import {shapes} from '../inputs.js'
import {median, milliseconds, row, table, time} from '../measure.js'

export default function growth() {
  // Not timed. In a loose list, the default handler neither looks at all siblings of an item nor spreads its text.
  const loose = {type: 'list', spread: true, children: []}
  const toHast = unified().use(remarkRehype, {
    handlers: {listItem: (state, node) => defaultHandlers.listItem(state, node, loose)}
  })
  const rehype = unified().use(rehypeChecklist, {interactive: true})

  function once(source, dialects) {
    const remark = unified()
      .use(remarkChecklist, {dialects})
      .use([remarkChecklistJson, remarkChecklistToc, remarkLintChecklist])
    const file = new VFile(source)
    let tree
    const parser = time(() => (tree = markdownToMdast(source)))
    const plugins = time(() => remark.runSync(tree, file))
    tree = toHast.runSync(tree)
    return {parser, ours: plugins + time(() => rehype.runSync(tree, file))}
  }

  table(
    'Growth from a tenth of the size; linear is 10×',
    'Shape',
    'Size',
    'Our five plugins',
    'Growth',
    'satteri',
    'Growth'
  )
  for (const [name, size, create, dialects] of shapes) {
    const sources = [create(size / 10), create(size)]
    const rounds = Array.from({length: 4}, () => sources.map((source) => once(source, dialects))).slice(1)
    const cells = (key) => [
      milliseconds(median(rounds.map(([, large]) => large[key]))),
      `${median(rounds.map(([small, large]) => large[key] / small[key])).toFixed(1)}×`
    ]
    row(name, size.toLocaleString('en'), ...cells('ours'), ...cells('parser'))
  }
}
