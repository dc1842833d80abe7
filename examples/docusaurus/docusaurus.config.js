import rehypeChecklist from 'rehype-checklist'
import remarkChecklist from 'remark-checklist'
import remarkChecklistJson from 'remark-checklist-json'
import remarkChecklistToc from 'remark-checklist-toc'

const docs = {
  routeBasePath: '/',
  // Before Docusaurus turns links to files into JSX, so that attachments are read.
  beforeDefaultRemarkPlugins: [remarkChecklist, [remarkChecklistJson, {export: true}]],
  // After it has given the headings their ids, so that the summary links to those.
  remarkPlugins: [remarkChecklistToc],
  rehypePlugins: [rehypeChecklist]
}
const theme = {customCss: ['./src/custom.css']}

export default {
  title: 'Operations handbook',
  url: 'https://example.com',
  baseUrl: '/',
  onBrokenAnchors: 'throw',
  presets: [['classic', {docs, theme, blog: false, pages: false}]],
  themeConfig: {
    colorMode: {respectPrefersColorScheme: true},
    navbar: {title: 'Operations handbook'}
  }
}
