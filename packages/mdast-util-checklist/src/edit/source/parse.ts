import type {Root} from 'mdast'
import {fromMarkdown} from 'mdast-util-from-markdown'
import {frontmatterFromMarkdown} from 'mdast-util-frontmatter'
import {gfmFromMarkdown} from 'mdast-util-gfm'
import {frontmatter} from 'micromark-extension-frontmatter'
import {gfm} from 'micromark-extension-gfm'
import {frontMatterOf} from '../../matter/source.js'

/** The parser of the edit functions unless they are given another: GFM with front matter. */
export function parseGfm(source: string): Root {
  const matters = frontMatterOf(source) ? ['yaml' as const, 'toml' as const] : []
  return fromMarkdown(source, {
    extensions: [gfm(), frontmatter(matters)],
    mdastExtensions: [gfmFromMarkdown(), frontmatterFromMarkdown(matters)]
  })
}
