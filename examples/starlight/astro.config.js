import starlight from '@astrojs/starlight'
import {defineConfig} from 'astro/config'
import checklist from 'checklist-site/astro'

export default defineConfig({
  base: '/handbook',
  integrations: [
    checklist({persist: true}),
    starlight({
      title: 'Team handbook',
      locales: {root: {label: 'English', lang: 'en'}, de: {label: 'Deutsch', lang: 'de'}}
    })
  ]
})
