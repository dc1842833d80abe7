import {defineCollection} from 'astro:content'
import {glob} from 'astro/loaders'
import {withFreshPages} from './fresh-pages.js'

export const collections = {
  plans: defineCollection({loader: withFreshPages(glob({base: './src/plans', pattern: '*.md'}))})
}
