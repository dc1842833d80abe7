import type {Root} from 'mdast'
import {frontMatterOf} from 'mdast-util-checklist/internal/matter'
import onDemand from '../base/on-demand.cjs'

/** A parser for the same syntax that the native parser reads by default. */
export function createRemarkParser(mdx: boolean): (text: string) => Root {
  const processor = onDemand.unified().unified().use(onDemand.remarkParse().default).use(onDemand.remarkGfm().default)
  if (mdx) processor.use(onDemand.remarkMdx().default)
  const withMatter = processor().use(onDemand.remarkFrontmatter().default, ['yaml', 'toml'])
  return (text) => (frontMatterOf(text) ? withMatter : processor).parse(text)
}
