import {defineConfig} from 'astro/config'
import rehypeChecklist from 'rehype-checklist'
import rehypeSlug from 'rehype-slug'
import remarkChecklist from 'remark-checklist'
import remarkChecklistJson from 'remark-checklist-json'
import remarkChecklistProject from 'remark-checklist-project'
import remarkChecklistToc from 'remark-checklist-toc'

// `TODAY` lets a test choose the date. Without it, the date is that of the build.
const project = {cwd: 'src/plans', url: '/{path}/', today: process.env.TODAY}

export default defineConfig({
  markdown: {
    remarkPlugins: [
      [remarkChecklistProject, project],
      remarkChecklist,
      [remarkChecklistJson, {tasks: true}],
      remarkChecklistToc,
      shareChecklists
    ],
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
