import {readFileSync} from 'node:fs'
import {join, relative, resolve} from 'node:path'
import {isOutside} from 'checklist-project/internal'
import {encodePath} from '../site/host.js'
import type {Edition, Page} from '../site/site.js'

/** What Docusaurus knows of a doc, a blog post or a page. */
interface Metadata {
  source: string
  permalink: string
  unlisted?: boolean
  frontMatter?: {mdx?: {format?: string}}
}

interface Version {
  versionName: string
  isLast: boolean
  contentPath: string
  contentPathLocalized?: string
  docs: Metadata[]
}

/** The content of each plugin, by its name and then by its id. */
export interface AllContent {
  'docusaurus-plugin-content-docs'?: Record<string, {loadedVersions: Version[]} | undefined>
  'docusaurus-plugin-content-blog'?: Record<string, {blogPosts: Array<{metadata: Metadata}>} | undefined>
  'docusaurus-plugin-content-pages'?: Record<string, Metadata[] | null | undefined>
}

export interface Context {
  siteDir: string
  generatedFilesDir: string
  localizationDir: string
  i18n: {currentLocale: string; localeConfigs?: Record<string, {htmlLang?: string}>}
  siteConfig: {markdown?: {format?: string; anchors?: {maintainCase?: boolean}}}
}

/** The folder of each blog and of each set of pages, by the name of the folder that has its translations. */
export type Folders = Map<string, string>

/**
 * Docusaurus builds one language at a time, and has put the untranslated pages in it. The blog and the pages have no
 * version, so they are in each edition. They are compiled for the first, which has the latest docs.
 */
export function toEditions(content: AllContent, context: Context, folders: Folders): Edition[] {
  const valuesOf = <Value>(byId: Record<string, Value | null | undefined> = {}): Value[] =>
    Object.values(byId).filter((value) => value !== undefined && value !== null)
  const moves = [...folders].map(
    ([name, folder]) => [join(context.localizationDir, name), resolve(context.siteDir, folder)] as const
  )
  const shared = [
    ...valuesOf(content['docusaurus-plugin-content-blog']).flatMap(({blogPosts}) =>
      blogPosts.map(({metadata}) => metadata)
    ),
    ...valuesOf(content['docusaurus-plugin-content-pages']).flat()
  ].flatMap((metadata) => toPage(metadata, moves, context))

  const versions = valuesOf(content['docusaurus-plugin-content-docs']).flatMap(({loadedVersions}, plugin) => {
    const current = loadedVersions.find(({versionName}) => versionName === 'current')
    return loadedVersions.map(({isLast, contentPath, contentPathLocalized = contentPath, docs}) => {
      const own = [contentPathLocalized, contentPath].map(
        (folder) => [folder, current?.contentPath ?? contentPath] as const
      )
      return {plugin, isLast, pages: docs.flatMap((doc) => toPage(doc, own, context))}
    })
  })
  const editionWith = (chosen?: (typeof versions)[number]): Edition => ({
    lang: context.i18n.localeConfigs?.[context.i18n.currentLocale]?.htmlLang ?? context.i18n.currentLocale,
    pages: [
      ...versions
        .filter((each) => (each.plugin === chosen?.plugin ? each === chosen : each.isLast))
        .flatMap(({pages}) => pages),
      ...shared
    ]
  })
  return [editionWith(), ...versions.filter(({isLast}) => !isLast).map(editionWith)]
}

/** @param moves For each folder of translations or of an older version, the folder that it stands in for. */
function toPage(metadata: Metadata, moves: ReadonlyArray<readonly [string, string]>, context: Context): Page[] {
  const path = resolve(context.siteDir, metadata.source.replace(/^@site\//, ''))
  if (!/\.mdx?$/i.test(path)) return []
  const [from, to] = moves.find(([folder]) => !isOutside(relative(folder, path))) ?? []
  const format = metadata.frontMatter?.mdx?.format ?? context.siteConfig.markdown?.format ?? 'mdx'
  return [
    {
      path,
      url: encodePath(metadata.permalink),
      original: from && to && from !== to ? join(to, relative(from, path)) : undefined,
      unpublished: metadata.unlisted,
      format: format === 'mdx' && needsMdx(path) ? 'mdx' : undefined
    }
  ]
}

/** Docusaurus reads a `.md` file as MDX, which matters for the tasks in a component. But only it allows HTML comments there. */
function needsMdx(path: string): boolean {
  const text = /\.md$/i.test(path) ? readFileSync(path, 'utf8') : ''
  return /^[ \t]*<(?:[A-Z]|details|div)/m.test(text) && !text.includes('<!--')
}
