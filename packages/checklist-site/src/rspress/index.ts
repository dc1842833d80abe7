import {existsSync, type FSWatcher, watch} from 'node:fs'
import {dirname, join} from 'node:path'
import type {Processor} from 'unified'
import type {VFile} from 'vfile'
import {stampRule, writeStamps} from '../bundler/stamps.js'
import {encodePath, expectHost} from '../site/host.js'
import {type Logger, reportMistakes} from '../site/mistakes.js'
import {checkSiteOptions, type Options} from '../site/options.js'
import {assetsOf, createPlugins} from '../site/plugins.js'
import {type Edition, type Page, Site} from '../site/site.js'

export type {Options} from '../site/options.js'

interface Route {
  absolutePath: string
  routePath: string
  lang: string
  version: string
}

interface BuilderApi {
  logger: Logger
  onAfterStartDevServer(callback: () => void): void
  onCloseDevServer(callback: () => void): void
}

interface Plugin {
  name: string
  globalStyles: string
  markdown: Record<'remarkPlugins' | 'rehypePlugins', Array<ReturnType<typeof createPlugins>['read']>>
  builderConfig: object
  routeGenerated(routes: Route[], isBuild: boolean): void
}

/** What Rspack ignores by default, but for our stamps. */
const unwatched = /[\\/](?:\.git|node_modules)[\\/](?!\.cache[\\/]checklist-site)/

/** Add checklists to an Rspress site: `plugins: [checklist()]`. */
export default function checklist(given?: Options | null | undefined): Plugin {
  const options = checkSiteOptions(given)
  const root = process.cwd()
  expectHost(root, 'Rspress', ['@rspress/core', 'rspress'], '2.0')
  const site = new Site(root, options, {headingIds: true})
  const {style, scripts} = assetsOf(options)
  const {read, summary, html} = createPlugins(() => site, {})
  const stamps = join(root, 'node_modules/.cache/checklist-site/rspress')
  const printed = new Set<string>()
  let editions: Edition[] = []
  let isBuild = false

  function update(logger: Logger): void {
    // A page that has just been deleted is still among the routes.
    site.update(editions.map(({lang, pages}) => ({lang, pages: pages.filter(({path}) => existsSync(path))})))
    writeStamps(site, stamps)
    reportMistakes(site, logger, printed, isBuild)
  }

  function setup(api: BuilderApi): void {
    update(api.logger)
    api.onAfterStartDevServer(() => api.onCloseDevServer(watchFiles(site, api.logger, () => update(api.logger))))
  }

  return {
    name: 'checklist-site',
    globalStyles: style,
    markdown: {remarkPlugins: [read, summary, shareJson], rehypePlugins: [html]},
    builderConfig: {
      source: {preEntry: scripts},
      tools: {rspack: {module: {rules: [stampRule(stamps)]}, watchOptions: {ignored: unwatched}}},
      plugins: [{name: 'checklist-site', setup}]
    },
    routeGenerated(routes, isProduction) {
      editions = toEditions(routes)
      isBuild = isProduction
    }
  }
}

/** Rspress gives what is in `pageMeta` to components, through `usePage`. An export would cost the page its hot reloading. */
function shareJson(this: Processor): (tree: unknown, file: VFile) => undefined {
  return (_, {data}) => {
    const {pageMeta} = this.data() as {pageMeta?: {checklists?: unknown}}
    if (pageMeta) pageMeta.checklists = data.checklists
  }
}

/** Rspress shows no page of another language in place of a missing one, and it adds the base to links itself. */
function toEditions(routes: readonly Route[]): Edition[] {
  const editions = new Map<string, {lang: string; pages: Page[]}>()
  for (const {absolutePath: path, routePath, lang, version} of routes) {
    if (!/\.mdx?$/i.test(path)) continue
    const edition = editions.get(`${version}/${lang}`) ?? {lang, pages: []}
    editions.set(`${version}/${lang}`, edition)
    edition.pages.push({path, url: encodePath(routePath)})
  }
  return [...editions.values()]
}

/** Rspress starts again when a page comes or goes, but tells a plugin of no other change. Returns a function that stops watching. */
function watchFiles(site: Site, logger: Logger, onChange: () => void): () => void {
  const paths = [site.readSettings().configPath, ...site.files().map(([{path}]) => path)]
  let timer: NodeJS.Timeout | undefined

  function settle(): void {
    try {
      onChange()
    } catch (error) {
      logger.error((error as Error).message)
    }
  }

  const watchers = [...new Set([site.root, ...paths.flatMap((path) => (path ? dirname(path) : []))])].map(
    (folder): FSWatcher =>
      watch(folder, {persistent: false}, (_, name) => {
        if (!/\.(?:mdx?|tick|json)$/i.test(name ?? '.md')) return
        clearTimeout(timer)
        timer = setTimeout(settle, 20)
      }).on('error', () => {})
  )
  return () => {
    clearTimeout(timer)
    for (const watcher of watchers) watcher.close()
  }
}
