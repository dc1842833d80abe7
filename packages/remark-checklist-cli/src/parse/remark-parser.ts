import type {Root} from 'mdast'
import {hasFrontMatter} from 'mdast-util-checklist/internal/matter'
import remarkFrontmatter from 'remark-frontmatter'
import remarkGfm from 'remark-gfm'
import remarkParse from 'remark-parse'
import {unified} from 'unified'

/** Reads the syntax that the native parser reads by default. */
export async function createRemarkParser(mdx: boolean): Promise<(text: string) => Root> {
  const processor = unified().use(remarkParse).use(remarkGfm)
  if (mdx) processor.use((await import('remark-mdx')).default)
  const withMatter = processor().use(remarkFrontmatter, ['yaml', 'toml'])
  return (text) => (hasFrontMatter(text) ? withMatter : processor).parse(text)
}
