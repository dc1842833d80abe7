import {valueToEstree} from 'estree-util-value-to-estree'
import rehypeChecklist from 'rehype-checklist'
import remarkChecklist from 'remark-checklist'
import remarkChecklistJson from 'remark-checklist-json'
import remarkChecklistToc from 'remark-checklist-toc'

const docs = {
  routeBasePath: '/',
  // Before Docusaurus turns links to files into JSX, so that attachments are read.
  beforeDefaultRemarkPlugins: [remarkChecklist, remarkChecklistJson],
  // After it has given the headings their ids, so that the summary links to those.
  remarkPlugins: [remarkChecklistToc, exportChecklists],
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

// Adds `export const checklists = […]` to each page.
function exportChecklists() {
  return (tree, file) => {
    const id = {type: 'Identifier', name: 'checklists'}
    const declarations = [{type: 'VariableDeclarator', id, init: valueToEstree(file.data.checklists)}]
    const declaration = {type: 'VariableDeclaration', kind: 'const', declarations}
    const body = [{type: 'ExportNamedDeclaration', declaration, specifiers: []}]
    tree.children.push({type: 'mdxjsEsm', value: '', data: {estree: {type: 'Program', sourceType: 'module', body}}})
  }
}
