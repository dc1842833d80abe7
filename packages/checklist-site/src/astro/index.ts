import {fileURLToPath} from 'node:url'
import {formatOfPath} from 'checklist-project/internal'
import {type Digests, toDigests} from '../site/digests.js'
import {expectHost} from '../site/host.js'
import {type Logger, reportMistakes} from '../site/mistakes.js'
import {checkSiteOptions, type Options} from '../site/options.js'
import {assetsOf} from '../site/plugins.js'
import {Site} from '../site/site.js'
import {Content, createConfigPlugin} from './collections.js'
import {addPlugins, type Markdown} from './markdown.js'
import {type Routing, toEditions} from './pages.js'

export type {Options} from '../site/options.js'

interface Setup {
  command: string
  config: {root: URL; markdown: Markdown}
  logger: Logger
  injectScript(stage: 'page' | 'page-ssr', content: string): void
  updateConfig(config: object): unknown
}

interface Watcher {
  add(path: string): unknown
  on(event: 'all', listener: (event: string, path: string) => void): unknown
  emit(event: 'change', path: string): unknown
}

interface Integration {
  name: string
  hooks: {
    'astro:config:setup'(setup: Setup): void
    'astro:config:done'(done: {config: Routing}): void
    'astro:build:start'(): Promise<void>
    'astro:server:setup'(setup: {server: {watcher: Watcher}}): void
    'astro:server:start'(): Promise<void>
  }
}

/** Add checklists to an Astro or Starlight site: `integrations: [checklist()]`. */
export default function checklist(given?: Options | null | undefined): Integration {
  const options = checkSiteOptions(given)
  const printed = new Set<string>()
  let site: Site
  let content: Content
  let routing: Routing
  let logger: Logger
  let isDev = false
  let digests: Digests | undefined

  /** Returns the files that must be compiled again. */
  async function update(): Promise<string[]> {
    site.update(toEditions(await content.list(), routing))
    const before = digests
    digests = toDigests(site)
    if (isDev) reportMistakes(site, logger, printed, false)
    return [...digests.byPath].filter(([path, digest]) => before?.byPath.get(path) !== digest).map(([path]) => path)
  }

  function setUp({command, config, logger: own, injectScript, updateConfig}: Setup): void {
    const root = fileURLToPath(config.root)
    const version = expectHost(root, 'Astro', ['astro'], '5.0')
    const {features} = (config.markdown.processor?.options ?? {}) as {features?: {headingAttributes?: boolean}}
    const warnings = new Set<string>()
    logger = own
    isDev = command === 'dev'
    digests = undefined
    site = new Site(root, options, {headingIds: features?.headingAttributes})
    content = new Content({
      beforeLoad: async () => void (await update()),
      digestOf: (paths) => paths.map((path) => digests?.byPath.get(path) ?? digests?.other).join(),
      warn: (message) => warnings.has(message) || (warnings.add(message) && logger.warn(message))
    })

    addPlugins(config.markdown, site, version?.startsWith('5.') === true)
    updateConfig({vite: {plugins: [createConfigPlugin()]}})
    const {style, scripts} = assetsOf(options)
    injectScript('page-ssr', `import ${JSON.stringify(style)};`)
    for (const script of scripts) injectScript('page', `import ${JSON.stringify(script)};`)
  }

  function watch(watcher: Watcher): void {
    const {configPath} = site.readSettings()
    let queue = Promise.resolve()
    if (configPath) watcher.add(configPath)
    watcher.on('all', (_, path) => {
      const isConfig = path === configPath || /checklist\.config\.json$/i.test(path)
      if (!isConfig && [undefined, 'json'].includes(formatOfPath(path))) return
      queue = queue
        .then(async () => {
          // Both the loaders and Vite compile a file again when they hear that it has changed.
          for (const stale of await update()) watcher.emit('change', stale)
        })
        .catch((error: Error) => logger.error(error.message))
    })
  }

  return {
    name: 'checklist-site',
    hooks: {
      'astro:config:setup': setUp,
      'astro:config:done'({config}) {
        routing = config
      },
      async 'astro:build:start'() {
        if (!digests) await update()
        reportMistakes(site, logger, printed, true)
      },
      'astro:server:setup': ({server}) => watch(server.watcher),
      async 'astro:server:start'() {
        if (!content.hasLoaders) await update()
      }
    }
  }
}
