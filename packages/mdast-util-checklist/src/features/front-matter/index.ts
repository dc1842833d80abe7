import type {Feature} from '../../lift/context.js'
import {readFrontMatter} from '../../matter/front-matter.js'

/** Parses YAML front matter for its title. */
export const frontMatter: Feature = {titleOf: (tree, matter) => readFrontMatter(tree, matter).title}
