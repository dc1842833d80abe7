// Builds a folder of pages with remark and the four plugins, as a site generator would. With `views`, it adds the project plugin.
import {mkdirSync, readdirSync, readFileSync, writeFileSync} from 'node:fs'
import {join} from 'node:path'
import rehypeChecklist from 'rehype-checklist'
import rehypeSlug from 'rehype-slug'
import rehypeStringify from 'rehype-stringify'
import remarkChecklist from 'remark-checklist'
import remarkChecklistJson from 'remark-checklist-json'
import remarkChecklistToc from 'remark-checklist-toc'
import remarkFrontmatter from 'remark-frontmatter'
import remarkGfm from 'remark-gfm'
import remarkParse from 'remark-parse'
import remarkRehype from 'remark-rehype'
import {unified} from 'unified'

const [folder, views] = process.argv.slice(2)
const project = views ? [[(await import('remark-checklist-project')).default, {cwd: folder, url: '/{path}/'}]] : []
const processor = unified()
  .use([
    remarkParse,
    remarkFrontmatter,
    remarkGfm,
    ...project,
    remarkChecklist,
    remarkChecklistJson,
    remarkChecklistToc
  ])
  .use([remarkRehype, rehypeSlug, rehypeChecklist, rehypeStringify])

mkdirSync(`${folder}-out`, {recursive: true})
for (const name of readdirSync(folder)) {
  const path = join(folder, name)
  const html = String(await processor.process({path, value: readFileSync(path, 'utf8')}))
  if (views && html.split('<time datetime').length <= 10)
    throw new Error(`Unexpected page with no view of ten rows: ${path}`)
  writeFileSync(join(`${folder}-out`, name.replace(/md$/, 'html')), html)
}
