import rehypeChecklist from 'rehype-checklist'
import remarkChecklist from 'remark-checklist'
import remarkChecklistJson from 'remark-checklist-json'
import remarkChecklistProject from 'remark-checklist-project'
import remarkChecklistToc from 'remark-checklist-toc'

// `TODAY` lets a test choose the date. Without it, the date is that of the build.
const project = {cwd: 'docs', url: '/{path}/', today: process.env.TODAY}

const docs = {
  routeBasePath: '/',
  // Before Docusaurus turns links to files into JSX, so that attachments are read.
  beforeDefaultRemarkPlugins: [
    [remarkChecklistProject, project],
    remarkChecklist,
    [remarkChecklistJson, {export: true}]
  ],
  // After it has given the headings their ids, so that the summary links to those.
  remarkPlugins: [remarkChecklistToc],
  rehypePlugins: [[rehypeChecklist, {persist: true}]]
}
const theme = {customCss: ['./src/custom.css']}

export default {
  title: 'Operations handbook',
  url: 'https://example.com',
  baseUrl: '/',
  onBrokenAnchors: 'throw',
  presets: [['classic', {docs, theme, blog: false, pages: false}]],
  plugins: ['./src/fresh-pages.js'],
  clientModules: [require.resolve('rehype-checklist/client')],
  themeConfig: {
    colorMode: {respectPrefersColorScheme: true},
    navbar: {title: 'Operations handbook'}
  }
}
