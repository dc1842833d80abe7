import remarkFrontmatter from 'remark-frontmatter'
import remarkGfm from 'remark-gfm'
import remarkParse from 'remark-parse'
import {unified} from 'unified'
import type {Parse} from './parser.js'

/** Reads the syntax that the native parser reads by default. */
export async function createRemarkParser(mdx: boolean): Promise<Parse> {
  const processor = unified().use(remarkParse).use(remarkGfm).use(remarkFrontmatter, ['yaml', 'toml'])
  if (mdx) processor.use((await import('remark-mdx')).default)
  return (text) => processor.parse(text)
}
