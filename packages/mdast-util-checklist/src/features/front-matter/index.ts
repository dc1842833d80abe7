import type {Feature} from '../../lift/context.js'
import {readMatterTitle} from '../../matter/front-matter.js'

/** Parses YAML front matter for its title. */
export const frontMatter: Feature = {titleOf: readMatterTitle}
