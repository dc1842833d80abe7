// Run in a folder with the Quartz recipe: renders `plan.md` to `public/index.html`. Quartz itself is not on npm, so this
// runs the recipe's plugin with Quartz's Obsidian plugin, in the two stages of its build.
import {mkdir, readFile, writeFile} from 'node:fs/promises'
import {ObsidianFlavoredMarkdown} from '@quartz-community/obsidian-flavored-markdown'
import rehypeSlug from 'rehype-slug'
import rehypeStringify from 'rehype-stringify'
import remarkGfm from 'remark-gfm'
import remarkParse from 'remark-parse'
import remarkRehype from 'remark-rehype'
import {unified} from 'unified'
import {VFile} from 'vfile'

const {default: Checklists} = await import(new URL('checklists/index.js', import.meta.url).href)
const ours = Checklists()
const plugins = [ObsidianFlavoredMarkdown({enableCheckbox: true}), ours]
const context = {argv: {directory: '.'}, allSlugs: ['plan'], cfg: {configuration: {}}}
const markdown = unified().use([remarkParse, remarkGfm, ...plugins.flatMap((each) => each.markdownPlugins(context))])
const html = unified()
  .use(remarkRehype, {allowDangerousHtml: true})
  .use([rehypeSlug, ...plugins.flatMap((each) => each.htmlPlugins(context)), rehypeStringify])

const file = new VFile({value: await readFile('plan.md', 'utf8'), data: {slug: 'plan'}})
// Trees and data must survive being sent to another thread.
const tree = structuredClone(await markdown.run(markdown.parse(file), file))
file.data = structuredClone(file.data)
const body = html.stringify(await html.run(tree, file))
const css = ours.externalResources().css.map(({content}) => `<style>${content}</style>`)

await mkdir('public')
await writeFile('public/index.html', `<!doctype html><html lang="en"><title>Plan</title>${css.join('')}${body}`)
await writeFile('public/tasks.json', JSON.stringify(file.data.checklists))
