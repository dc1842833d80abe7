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
  plugins: [checklist({persist: true})]
})
