import {fileURLToPath} from 'node:url'
import {defineConfig} from '@rspress/core'
import checklist from 'checklist-site/rspress'

export default defineConfig({
  title: 'App handbook',
  base: '/handbook/',
  lang: 'en',
  locales: [
    {lang: 'en', label: 'English'},
    {lang: 'de', label: 'Deutsch'}
  ],
  globalStyles: fileURLToPath(new URL('theme.css', import.meta.url)),
  plugins: [checklist({persist: true})]
})
