import {readFileSync} from 'node:fs'
import {createRequire} from 'node:module'
import type {Element, ElementContent, Root} from 'hast'
import rehypeDocument from 'rehype-document'
import rehypeStringify from 'rehype-stringify'
import {unified} from 'unified'

interface Language {
  lang?: string
  dir?: 'ltr' | 'rtl'
}

/** Returns a function that makes a whole, styled page of some content. */
export function createDocument({lang, dir}: Language): (tree: Root, title: string) => string {
  const style = ['page.css', 'style.css'].map((name) =>
    readFileSync(createRequire(import.meta.url).resolve(`rehype-checklist/${name}`), 'utf8')
  )
  return (tree, title) => {
    const page = unified().use(rehypeDocument, {title, style, language: lang, dir}).use(rehypeStringify)
    return page.stringify(page.runSync({type: 'root', children: [toMain(tree, title, dir)]}) as Root)
  }
}

function toMain(tree: Root, title: string, dir: Language['dir']): Element {
  const children = tree.children.filter((node): node is ElementContent => node.type !== 'doctype')
  if (!children.some(holdsTitle))
    children.unshift(
      {type: 'element', tagName: 'h1', properties: {}, children: [{type: 'text', value: title}]},
      {type: 'text', value: '\n'}
    )
  // As on GitHub, each block takes the direction of its first letter.
  if (!dir) for (const node of children) if (node.type === 'element') node.properties.dir ??= 'auto'
  return {type: 'element', tagName: 'main', properties: {}, children}
}

function holdsTitle(node: ElementContent): boolean {
  return node.type === 'element' && (node.tagName === 'h1' || node.children.some(holdsTitle))
}
