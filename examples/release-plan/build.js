import {copyFile, mkdir, readFile, writeFile} from 'node:fs/promises'
import {relative} from 'node:path'
import {fileURLToPath} from 'node:url'
import rehypeChecklist from 'rehype-checklist'
import rehypeDocument from 'rehype-document'
import rehypeSlug from 'rehype-slug'
import rehypeStringify from 'rehype-stringify'
import remarkChecklist from 'remark-checklist'
import remarkChecklistJson from 'remark-checklist-json'
import remarkChecklistToc from 'remark-checklist-toc'
import remarkFrontmatter from 'remark-frontmatter'
import remarkGfm from 'remark-gfm'
import remarkParse from 'remark-parse'
import remarkRehype from 'remark-rehype'
import remarkStringify from 'remark-stringify'
import {unified} from 'unified'
import {reporter} from 'vfile-reporter'

// Plugins never read the clock. A fixed day keeps this example the same on every run.
const today = '2027-03-01'
const here = (name) => new URL(name, import.meta.url)
const plan = {path: 'plan.md', value: await readFile(here('plan.md'), 'utf8')}
const style = await Promise.all(
  ['page.css', 'style.css'].map((name) => readFile(new URL(import.meta.resolve(`rehype-checklist/${name}`)), 'utf8'))
)

const checklists = unified()
  .use(remarkParse)
  .use(remarkFrontmatter)
  .use(remarkGfm)
  .use(remarkChecklist)
  .use(remarkChecklistJson)
  .use(remarkChecklistToc, {today})

const markdown = await checklists().use(remarkStringify, {bullet: '-'}).process(plan)
const page = await checklists()
  .use(remarkRehype)
  .use(rehypeSlug)
  .use(rehypeChecklist, {today})
  .use(() => (tree) => ({
    type: 'root',
    children: [{type: 'element', tagName: 'main', properties: {}, children: tree.children}]
  }))
  .use(rehypeDocument, {title: 'Lantern 2.0 release plan', style})
  .use(rehypeStringify)
  .process(plan)

console.error('The plan has one ambiguous date, to show what a message looks like:\n')
console.error(`${reporter(page)}\n`)

await mkdir(here('output/'), {recursive: true})
await copyFile(here('scope.md'), here('output/scope.md'))
const results = {
  'plan.html': page,
  'plan.json': `${JSON.stringify(page.data.checklists, undefined, 2)}\n`,
  'plan.md': markdown
}

for (const [name, content] of Object.entries(results)) {
  await writeFile(here(`output/${name}`), String(content))
  console.log(`Wrote ${relative('', fileURLToPath(here(`output/${name}`)))}`)
}
