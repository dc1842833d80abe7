import {defineConfig} from 'astro/config'
import checklist from 'checklist-site/astro'
import {slug} from 'github-slugger'

// Astro cannot tell where the entries of a collection are published, so this repeats what `[...id].astro` does.
function url(path, _file, matter) {
  const id =
    matter.slug ??
    path
      .split('/')
      .map((part) => slug(part))
      .join('/')
  return `/handbook/${id}/`.replace(/\/index\/$/, '/')
}

export default defineConfig({
  base: '/handbook',
  i18n: {defaultLocale: 'en', locales: ['en', 'de']},
  integrations: [checklist({cwd: 'src/plans', url, headingIds: true, persist: true})]
})
