import {satteri} from '@astrojs/markdown-satteri'
import starlight from '@astrojs/starlight'
import {defineConfig} from 'astro/config'
import {checklistHast, checklistMdast} from 'satteri-checklist'

// Of a document's data, Astro hands only the front matter on to pages.
const shareChecklists = {
  name: 'share-checklists',
  after(_root, {data}) {
    data.astro.frontmatter.checklists = data.checklists
  }
}

export default defineConfig({
  markdown: {
    processor: satteri({
      mdastPlugins: [checklistMdast({dialects: ['gitlab']}), shareChecklists],
      hastPlugins: [checklistHast()]
    })
  },
  integrations: [starlight({title: 'Team handbook', customCss: ['rehype-checklist/style.css']})]
})
