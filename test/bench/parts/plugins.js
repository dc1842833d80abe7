import {existsSync, readdirSync, readFileSync} from 'node:fs'
import {join} from 'node:path'
import rehypeChecklist from 'rehype-checklist'
import rehypeStringify from 'rehype-stringify'
import remarkChecklist from 'remark-checklist'
import remarkChecklistJson from 'remark-checklist-json'
import remarkChecklistToc from 'remark-checklist-toc'
import remarkGfm from 'remark-gfm'
import remarkParse from 'remark-parse'
import remarkRehype from 'remark-rehype'
import {unified} from 'unified'
import {plan} from '../inputs.js'
import {compare, table} from '../measure.js'

import {columns, corpus, report} from '../workspace.js'

export default function plugins() {
  const base = () => unified().use(remarkParse).use(remarkGfm)
  const peer = base().use(remarkRehype).use(rehypeStringify)
  const ours = base().use([
    remarkChecklist,
    remarkChecklistJson,
    remarkChecklistToc,
    remarkRehype,
    rehypeChecklist,
    rehypeStringify
  ])
  const measure = (name, sources) =>
    report(
      name,
      compare(61, ...[ours, peer].map((processor) => () => sources.map((source) => processor.processSync(source))))
    )

  table('Lift, JSON, summary and HTML, against the same pipeline with remark-gfm alone', ...columns)
  measure('1,000 tasks', [plan(1000)])
  if (!existsSync(corpus)) return
  const names = readdirSync(corpus).filter((name) => name.endsWith('.md'))
  measure(
    `${names.length} public files`,
    names.map((name) => readFileSync(join(corpus, name), 'utf8'))
  )
}
