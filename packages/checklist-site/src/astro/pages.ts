import {existsSync, readdirSync} from 'node:fs'
import {join, relative, sep} from 'node:path'
import {fileURLToPath} from 'node:url'
import {formatOfPath} from 'checklist-project/internal'
import {encodePath} from '../site/host.js'
import type {Edition, Page} from '../site/site.js'
import type {Entry} from './collections.js'

/** What decides the addresses of pages. Starlight puts its own languages in `i18n`. */
export interface Routing {
  root: URL
  srcDir: URL
  base: string
  trailingSlash: string
  build: {format: string}
  integrations: ReadonlyArray<{name: string}>
  i18n?:
    | {
        defaultLocale: string
        locales: ReadonlyArray<string | {path: string; codes: readonly string[]}>
        fallback?: Record<string, string> | undefined
      }
    | undefined
}

/** A page with its route, which has no base and no language. */
interface Routed {
  /** A collection, or the empty string for the folder of pages. */
  collection: string
  /** The folder of its language, or the empty string. */
  locale: string
  route: string
  path: string
}

/** One edition for each language, with the default one first. */
export function toEditions(entries: readonly Entry[], config: Routing): Edition[] {
  const {i18n} = config
  const locales = (i18n?.locales ?? []).map((locale) => (typeof locale === 'string' ? locale : locale.path))
  const isDocs = (collection: string): boolean =>
    collection === 'docs' && config.integrations.some(({name}) => name === '@astrojs/starlight')
  const all = [...listPages(config), ...entries].map(({collection, id, path}): Routed => {
    const [first = '', ...rest] = id.split('/')
    const locale = locales.includes(first) ? first : ''
    return {collection, locale, route: (locale ? rest.join('/') : id).replace(/(?:^|\/)index$|^\/$/, ''), path}
  })
  const main = all.some(({locale}) => locale === i18n?.defaultLocale) ? String(i18n?.defaultLocale) : ''
  const keyOf = ({collection, route}: Routed): string => `${collection}:${route}`
  const defaults = new Map(all.filter(({locale}) => locale === main).map((page) => [keyOf(page), page]))

  function toPage(page: Routed, locale: string): Page {
    const isKnown = page.collection === '' || isDocs(page.collection)
    const original = page.locale === main ? undefined : (defaults.get(keyOf(page))?.path ?? moved(page, main, config))
    return {path: page.path, original, url: isKnown ? toUrl(locale, page, config) : undefined}
  }

  return [...new Set([main, ...all.map(({locale}) => locale)])].map((locale) => {
    const own = all.filter((page) => page.locale === locale)
    const taken = new Set(own.map(keyOf))
    const fallbacks = [...defaults.values()].filter(
      (page) => !taken.has(keyOf(page)) && (isDocs(page.collection) || i18n?.fallback?.[locale] === i18n?.defaultLocale)
    )
    const name = locale || i18n?.defaultLocale
    const known = i18n?.locales.find((each) => typeof each !== 'string' && each.path === name)
    return {
      lang: typeof known === 'object' ? known.codes[0] : name,
      pages: [...own, ...fallbacks].map((page) => toPage(page, locale))
    }
  })
}

/** Astro makes no page of what has a name that starts with `_` or a dot. */
function listPages({srcDir}: Routing): Entry[] {
  const folder = fileURLToPath(new URL('pages/', srcDir))
  return (existsSync(folder) ? (readdirSync(folder, {recursive: true}) as string[]) : [])
    .map((name) => name.replaceAll(sep, '/'))
    .filter((name) => /^(?:markdown|mdx)$/.test(String(formatOfPath(name))) && !/(?:^|\/)[_.]/.test(name))
    .map((name) => ({collection: '', id: name.replace(/\.\w+$/, ''), path: join(folder, name)}))
}

/** The path that a translation would have in the default language. */
function moved({path, locale}: Routed, main: string, {root}: Routing): string {
  const parts = relative(fileURLToPath(root), path).split(sep)
  const index = parts.findIndex((part) => part.toLowerCase() === locale.toLowerCase())
  return index === -1 ? path : join(fileURLToPath(root), ...parts.with(index, main))
}

/** Astro does not add its base to links. */
function toUrl(locale: string, {route, collection, path}: Routed, {base, trailingSlash, build}: Routing): string {
  const url = encodePath(
    [locale, route]
      .join('/')
      .replace(/^\/+|\/+$/g, '')
      .normalize()
  )
  const start = base.replace(/\/?$/, '/')
  const keepsName = build.format === 'preserve' && collection === '' && !/[\\/]index\.\w+$/.test(path)
  if (build.format === 'file' || keepsName) return `${start}${url || 'index'}.html`
  return trailingSlash === 'never' ? (start + url).replace(/(?<=.)\/$/, '') : `${start}${url}${url && '/'}`
}
