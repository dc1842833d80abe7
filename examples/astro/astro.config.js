import {defineConfig} from 'astro/config'
import rehypeChecklist from 'rehype-checklist'
import rehypeSlug from 'rehype-slug'
import remarkChecklist from 'remark-checklist'
import remarkChecklistJson from 'remark-checklist-json'
import remarkChecklistToc from 'remark-checklist-toc'

export default defineConfig({
  markdown: {
    remarkPlugins: [remarkChecklist, [remarkChecklistJson, {tasks: true}], remarkChecklistToc, shareChecklists],
    rehypePlugins: [rehypeSlug, rehypeChecklist]
  }
})

// Of a file's data, Astro hands only the front matter on to pages.
function shareChecklists() {
  return (_tree, file) => {
    const {astro, checklists, checklistTasks} = file.data
    Object.assign(astro.frontmatter, {checklists, checklistTasks})
  }
}
