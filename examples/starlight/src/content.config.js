import {defineCollection} from 'astro:content'
import {docsLoader} from '@astrojs/starlight/loaders'
import {docsSchema} from '@astrojs/starlight/schema'
import {withFreshPages} from './fresh-pages.js'

export const collections = {
  docs: defineCollection({loader: withFreshPages(docsLoader()), schema: docsSchema()})
}
