import rehypeRaw from 'rehype-raw'
import {unified} from 'unified'

/** A whole page as hast, as a browser would parse it. */
export function parseHtml(page) {
  const children = [{type: 'doctype'}, {type: 'raw', value: page.replace(/^<!doctype html>/, '')}]
  return unified().use(rehypeRaw).runSync({type: 'root', children})
}

export function textOf(node) {
  const join = (each) => each.value ?? each.children.map(join).join('')
  return join(node).trim()
}
