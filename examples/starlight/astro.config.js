import {satteri} from '@astrojs/markdown-satteri'
import starlight from '@astrojs/starlight'
import {defineConfig} from 'astro/config'
import {loadProject} from 'checklist-project'
import {checklistHast, checklistMdast} from 'satteri-checklist'

// `TODAY` lets a test choose the date. Without it, the date is that of the build.
const project = loadProject({cwd: 'src/content/docs', dialects: ['gitlab'], today: process.env.TODAY})

// Of a document's data, Astro hands only the front matter on to pages.
const shareChecklists = {
  name: 'share-checklists',
  after(_root, {data}) {
    data.astro.frontmatter.checklists = data.checklists
  }
}

// Adds the script that keeps a reader's ticks to every page.
const keepTicks = {
  name: 'keep-ticks',
  hooks: {'astro:config:setup': ({injectScript}) => injectScript('page', "import 'rehype-checklist/client'")}
}

export default defineConfig({
  markdown: {
    processor: satteri({
      mdastPlugins: [checklistMdast({project, url: '/{path}/'}), shareChecklists],
      hastPlugins: [checklistHast({persist: true})]
    })
  },
  integrations: [starlight({title: 'Team handbook', customCss: ['rehype-checklist/style.css']}), keepTicks]
})
