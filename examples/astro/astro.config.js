import {defineConfig} from 'astro/config'
import rehypeChecklist from 'rehype-checklist'
import rehypeSlug from 'rehype-slug'
import remarkChecklist from 'remark-checklist'
import remarkChecklistJson from 'remark-checklist-json'
import remarkChecklistToc from 'remark-checklist-toc'

export default defineConfig({
  markdown: {
    remarkPlugins: [remarkChecklist, remarkChecklistJson, remarkChecklistToc, shareChecklists],
    rehypePlugins: [rehypeSlug, rehypeChecklist]
  }
})

// Of a file's data, Astro hands only the front matter on to pages.
function shareChecklists() {
  return (_tree, file) => {
    file.data.astro.frontmatter.checklists = file.data.checklists
  }
}
