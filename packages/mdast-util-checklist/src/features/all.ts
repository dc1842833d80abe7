import type {Root} from 'mdast'
import {type LiftInput, liftTree} from '../lift/tree.js'
import {dialects} from './dialects/index.js'
import {frontMatter} from './front-matter/index.js'
import {hosts} from './hosts/index.js'
import {tickFences} from './tick/index.js'

/** What the full plugin has and the core lacks. The tree of a host must be repaired before anything else reads it. */
export const features = [hosts, dialects, tickFences, frontMatter]

export function liftWithFeatures(tree: Root, input: Omit<LiftInput, 'features'>): void {
  liftTree(tree, {...input, features})
}
