import {readFileSync} from 'node:fs'
import {createRequire} from 'node:module'
import type {Root, RootContent} from 'hast'
import rehypeDocument from 'rehype-document'
import rehypeStringify from 'rehype-stringify'
import {unified} from 'unified'
import {alertStyles} from './alerts.js'

interface Head {
  title: string
  lang?: string | undefined
  dir?: 'ltr' | 'rtl' | undefined
  /** The content of `meta` elements, by name. */
  meta?: Record<string, string> | undefined
  /** Whether to include the script that keeps ticks. */
  persist?: boolean | undefined
}

const require = createRequire(import.meta.url)
const assets = new Map<string, string>()
const styles = [require.resolve('rehype-checklist/page.css'), require.resolve('rehype-checklist/style.css')]
const client = require.resolve('rehype-checklist/client')

/** A whole, styled page that needs no other file. A `raw` node in the body is written as it is. */
export function toDocument(body: RootContent[], {title, lang, dir, meta = {}, persist}: Head): string {
  const hasAlert = body.some((node) => node.type === 'raw' && node.value.includes('<div class="markdown-alert'))
  const page = unified()
    .use(rehypeDocument, {
      title,
      language: lang,
      dir,
      meta: Object.entries(meta).map(([name, content]) => ({name, content})),
      style: [...styles.map(readAsset), ...(hasAlert ? [alertStyles] : [])]
    })
    .use(rehypeStringify, {allowDangerousHtml: true})
  const script: RootContent[] = persist
    ? [{type: 'raw', value: `\n<script type="module">${readAsset(client)}</script>`}]
    : []
  return page.stringify(page.runSync({type: 'root', children: [...body, ...script]}) as Root)
}

function readAsset(path: string): string {
  const text = assets.get(path) ?? readFileSync(path, 'utf8')
  assets.set(path, text)
  return text
}
