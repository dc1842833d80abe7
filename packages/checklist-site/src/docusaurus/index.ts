import {dirname, join} from 'node:path'
import {isRecord, show} from 'checklist-format/internal/base'
import {stampRule, writeStamps} from '../bundler/stamps.js'
import {expectHost, requireFrom} from '../site/host.js'
import {type Logger, reportMistakes} from '../site/mistakes.js'
import {checkSiteOptions, type Options} from '../site/options.js'
import {assetsOf, createPlugins} from '../site/plugins.js'
import {Site} from '../site/site.js'
import {type AllContent, type Context, type Folders, toEditions} from './pages.js'

export type {Options} from '../site/options.js'

type Entry = Record<string, unknown>

/** Docusaurus loads its config, and with it this module, again for each language. */
const printedKey = Symbol.for('checklist-site.printed')

/**
 * Add checklists to a Docusaurus site: `export default withChecklists(config)`. It wraps the config, because the docs,
 * the blog and the pages each take their Markdown plugins from their own options, before any other plugin runs.
 *
 * @param config The config, or a promise of it, or a function that gives it.
 */
export default function withChecklists<Config extends object>(
  config: Config,
  given?: Options | null | undefined
): Config {
  const options = checkSiteOptions(given)
  const wrap = (loaded: Entry): Entry => withChecklists(loaded, options)
  if (typeof config === 'function') return (async () => wrap(await (config as () => Entry)())) as Config
  if (config instanceof Promise) return config.then(wrap) as Config
  if (!isRecord(config))
    throw new TypeError(`Unexpected ${show(config)} for \`withChecklists\`, expected the config of Docusaurus`)

  let site: Site
  const folders: Folders = new Map()
  const {
    presets = [],
    plugins = [],
    markdown
  } = config as Context['siteConfig'] & {presets?: unknown[]; plugins?: unknown[]}
  const {read, summary, html} = createPlugins(() => site, {
    exportsJson: true,
    anchors: markdown?.anchors?.maintainCase ? {doubtful: /./} : {}
  })

  function withPlugins(kind: string, own: unknown): Entry {
    const {id = 'default', path = kind === 'blog' ? 'blog' : 'src/pages', ...rest} = (own ?? {}) as Entry
    if (kind !== 'docs')
      folders.set(`docusaurus-plugin-content-${kind}${id === 'default' ? '' : `-${id}`}`, String(path))
    const append = (key: string, plugin: unknown): Entry => ({[key]: [...((rest[key] ?? []) as unknown[]), plugin]})
    return {
      ...(own as Entry),
      // Attachments must be read before Docusaurus turns links into JSX, and the summary needs the ids that it gives to headings.
      ...append('beforeDefaultRemarkPlugins', read),
      ...append('remarkPlugins', summary),
      ...append('rehypePlugins', html)
    }
  }

  function wrapPreset(entry: unknown): unknown {
    const [name, own = {}] = [entry].flat() as [unknown, Entry?]
    const isClassic = /(?:^|preset-)classic(?:$|[\\/])/.test(String(name))
    const kinds = ['docs', 'blog', 'pages'].filter((kind) => (isClassic ? own[kind] !== false : isRecord(own[kind])))
    return kinds.length > 0
      ? [name, {...own, ...Object.fromEntries(kinds.map((kind) => [kind, withPlugins(kind, own[kind])]))}]
      : entry
  }

  function wrapPlugin(entry: unknown): unknown {
    const [name, own] = [entry].flat()
    const kind = typeof name === 'string' && /(?:^|plugin-)content-(docs|blog|pages)(?:$|[\\/])/.exec(name)?.[1]
    return kind ? [name, withPlugins(kind, own)] : entry
  }

  function plugin(context: Context): object {
    expectHost(context.siteDir, 'Docusaurus', ['@docusaurus/core'], '3.5')
    site = new Site(context.siteDir, options, {headingIds: true})
    return createPlugin(site, context, folders)
  }

  return {...config, presets: presets.map(wrapPreset), plugins: [...plugins.map(wrapPlugin), plugin]}
}

function createPlugin(site: Site, context: Context, folders: Folders): object {
  const {style, scripts} = assetsOf(site.options)
  const stamps = join(context.generatedFilesDir, 'checklist-site', context.i18n.currentLocale)
  const shared = globalThis as {[printedKey]?: Set<string>}
  return {
    name: 'checklist-site',
    getClientModules: () => [style, ...scripts],
    // Docusaurus watches its own pages, and calls `allContentLoaded` again after each change.
    getPathsToWatch: () => [
      site.readSettings().configPath ?? join(context.siteDir, 'checklist.config.json'),
      ...site.editions.flatMap(({project}) =>
        project.model.sources.flatMap(({path, unpublished}) => (unpublished && path) || [])
      )
    ],
    configureWebpack: () => ({module: {rules: [stampRule(stamps)]}}),
    allContentLoaded({allContent}: {allContent: AllContent}) {
      site.update(toEditions(allContent, context, folders))
      writeStamps(site, stamps)
      shared[printedKey] ??= new Set()
      reportMistakes(site, findLogger(context.siteDir), shared[printedKey], process.env.NODE_ENV === 'production')
    }
  }
}

/** The logger is a dependency of Docusaurus, and not of the site. */
function findLogger(siteDir: string): Logger {
  try {
    return requireFrom(dirname(requireFrom(siteDir).resolve('@docusaurus/core/package.json')))('@docusaurus/logger')
      .default
  } catch {
    return console
  }
}
