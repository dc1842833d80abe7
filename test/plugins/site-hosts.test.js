// The hosts are stand-ins here, which call our hooks as the real ones do. `test/hosts` has the real ones.

import {readFileSync, writeFileSync} from 'node:fs'
import {createRequire} from 'node:module'
import {join} from 'node:path'
import {pathToFileURL} from 'node:url'
import astro from 'checklist-site/astro'
import withChecklists from 'checklist-site/docusaurus'
import rspress from 'checklist-site/rspress'
import {selectAll} from 'hast-util-select'
import rehypeStringify from 'rehype-stringify'
import remarkRehype from 'remark-rehype'
import {describe, expect, test} from 'vitest'
import {parseHtml, textOf} from '../support/html.js'
import {folder} from '../support/library.js'
import {parser} from '../support/pipeline.js'
import {block, today} from '../support/site.js'

function toRenderer({path, read}, remark, rehype, data) {
  const processor = parser().use(remark).use(remarkRehype).use(rehype).use(rehypeStringify)
  return (name) => {
    const html = String(processor.processSync({path: path(name), value: read(name), data: structuredClone(data)}))
    const links = selectAll('td > a', parseHtml(html)).map((link) => `${textOf(link)} ${link.properties.href}`)
    return {html, links}
  }
}

/** `collections` has the ids and paths of the entries of each. */
async function buildAstro(files, {options, config: own, collections = {}} = {}) {
  const made = folder(files)
  const root = pathToFileURL(`${made.cwd}/`)
  const config = {
    root,
    srcDir: new URL('src/', root),
    base: '/',
    trailingSlash: 'ignore',
    build: {format: 'directory'},
    integrations: [],
    markdown: {},
    ...own
  }
  const log = []
  const logger = {warn: (line) => log.push(line), error: (line) => log.push(`error: ${line}`)}
  const {hooks} = astro({today, ...options})
  hooks['astro:config:setup']({command: 'build', config, logger, injectScript() {}, updateConfig() {}})
  hooks['astro:config:done']({config})

  const loaderOf = (entries) => ({
    name: 'glob-loader',
    load: async ({store}) => Object.entries(entries).map(([id, filePath]) => store.set({id, filePath}))
  })
  const defined = Object.fromEntries(
    Object.entries(collections).map(([name, entries]) => [name, {loader: loaderOf(entries)}])
  )
  globalThis[Symbol.for('checklist-site.collections')](defined)
  for (const {loader} of Object.values(defined)) await loader.load({config, entryTypes: new Map(), store: {set() {}}})
  await hooks['astro:build:start']()
  const {remarkPlugins, rehypePlugins} = config.markdown
  return {log, render: toRenderer(made, remarkPlugins, rehypePlugins, {astro: {frontmatter: {}}})}
}

describe('options', () => {
  test.each([
    [{presist: true}, /`presist` of `checklist-site`, expected `persist`, `lang`, `wording`, `url`, `strict`, `cwd`/],
    [{strict: 'yes'}, '`true` or `false`'],
    [{url: '/docs/'}, '`{path}`'],
    [{dialects: ['notion']}, '`obsidian`'],
    [{wording: {lat: 'x'}}, '`overdue`'],
    [{lang: 'de_DE'}, 'a language tag'],
    ['strict', 'expected an object']
  ])('each entry throws at once on %j', (options, message) => {
    for (const entry of [astro, rspress, (given) => withChecklists({}, given)])
      expect(() => entry(options)).toThrow(message)
  })

  test('a host that is too old, or has another processor, is named', async () => {
    const files = {'node_modules/astro/package.json': '{"version": "4.16.2"}'}
    await expect(buildAstro(files)).rejects.toThrow(
      'Astro 4.16.2, which `checklist-site` does not support; expected 5.0 or later'
    )
    const config = {markdown: {processor: {name: 'marked', options: {}}}}
    await expect(buildAstro({}, {config})).rejects.toThrow('processor `marked`')
  })
})

describe('Astro', () => {
  const pages = {
    'src/pages/index.md': block('list'),
    'src/pages/My Plans/index.md': '- [ ] A\n',
    'src/pages/b.md': '- [ ] B\n',
    'src/pages/_c.md': '- [ ] C\n',
    'src/pages/_parts/d.md': '- [ ] D\n',
    'src/notes.md': '- [ ] E\n'
  }

  test.each([
    [{}, ['/My%20Plans/', '/b/']],
    [{base: '/x', trailingSlash: 'never'}, ['/x/My%20Plans', '/x/b']],
    [{base: '/x/', build: {format: 'file'}}, ['/x/My%20Plans.html', '/x/b.html']],
    [{build: {format: 'preserve'}}, ['/My%20Plans/', '/b.html']]
  ])('a view has only pages, with the addresses of %j', async (config, [first, second]) => {
    const {render} = await buildAstro(pages, {config})
    expect(render('src/pages/index.md').links).toEqual([`A ${first}`, `B ${second}`])
  })

  test('a collection has no links, and one note says so, until `url` gives them', async () => {
    const files = {...pages, 'plans/a.md': '- [ ] F\n', 'plans/b.md': '- [ ] G\n'}
    const collections = {plans: {a: 'plans/a.md', b: 'plans/b.md'}}
    const plain = await buildAstro(files, {collections})
    expect(plain.log).toEqual([expect.stringMatching(/plans\/a\.md.*`url`/)])
    expect(plain.render('src/pages/index.md')).toMatchObject({html: expect.stringContaining('>F<'), links: {length: 2}})
    const linked = await buildAstro(files, {collections, options: {url: (path) => `/read/${path}`}})
    expect([linked.log, linked.render('src/pages/index.md').links]).toEqual([
      [],
      ['F /read/plans/a', 'G /read/plans/b', 'A /My%20Plans/', 'B /b/']
    ])
  })

  test.each([[{files: ['src/pages/b.md']}], [{ignore: ['**/My Plans']}]])('%j leaves pages out', async (config) => {
    const {render} = await buildAstro({...pages, 'checklist.config.json': JSON.stringify(config)})
    expect(render('src/pages/index.md').links).toEqual(['B /b/'])
  })

  test('no word of a file that is not a page is published', async () => {
    const files = {
      'src/pages/a.md': '- [ ] A [after:c, ../../notes.md#n]\n',
      'src/pages/_c.md': '- [ ] Secret [id:c]\n',
      'notes.md': '- [ ] Secret [id:n]\n'
    }
    const {render, log} = await buildAstro(files)
    const {html} = render('src/pages/a.md')
    expect([log, html.includes('Secret'), html.match(/an unpublished task/g).length]).toEqual([[], false, 2])
  })

  test('in Starlight, each language has its own tasks, and those of the pages that it lacks', async () => {
    const files = {
      'docs/en/api.md': '- [ ] Schema [id:schema]\n',
      'docs/en/web.md': '- [ ] Form [after:schema]\n',
      'docs/fr/api.md': '- [x] Schéma [id:schema]\n',
      'docs/fr/view.md': block('list web.md --ready'),
      'docs/de/web.md': '- [ ] Formular [after:schema, api.md#schema, ../en/api.md#schema]\n',
      'docs/de/only.md': `- [ ] Nur hier\n\n${block('list only.md api.md')}`
    }
    const docs = Object.fromEntries(Object.keys(files).map((path) => [path.slice(5, -3), path]))
    const config = {
      integrations: [{name: '@astrojs/starlight'}],
      i18n: {defaultLocale: 'en', locales: ['en', 'de', {path: 'fr', codes: ['fr-CA']}]}
    }
    const {render, log} = await buildAstro(files, {config, collections: {docs}})
    expect(log).toEqual([])
    expect(render('docs/fr/view.md').links).toEqual(['Form /fr/web/'])
    expect(render('docs/de/only.md').links).toEqual([
      'Nur hier /de/only/',
      'Schema /de/api/#checklist-default-tasklist-schema'
    ])
    expect(render('docs/de/web.md').html).toContain('href="/de/api/#checklist-default-tasklist-schema"')
    expect(render('docs/de/web.md').html).toContain('>Blockiert<')
    expect(render('docs/fr/view.md').html).toContain('>Tâche<')
  })

  test('mistakes are logged with their place, also for a page that is no part of a view, and `strict` fails on an error', async () => {
    const files = {
      'src/pages/a.md': `- [ ] A [after:nope]\n\n${block('list nope.md')}`,
      'src/pages/_b.md': '\n- [ ] B [dd:soon]\n'
    }
    const {log} = await buildAstro(files)
    expect(log.map((line) => line.split(' ')[0])).toEqual([
      'src/pages/_b.md:2:9:',
      'src/pages/a.md:1:9:',
      'src/pages/a.md:3:1:'
    ])
    await expect(buildAstro(files, {options: {strict: true}})).rejects.toThrow(/Found \d errors/)
    const rules = {'unknown-after': 'warn', 'malformed-field': 'off', 'malformed-view': 'warn'}
    expect((await buildAstro(files, {options: {strict: true, rules}})).log).toHaveLength(2)
  })
})

describe('Docusaurus', () => {
  test('keeps the plugins of the user, and wraps each form of config', async () => {
    const own = () => {}
    const config = {
      presets: [['@docusaurus/preset-classic', {docs: {remarkPlugins: [own]}, blog: false}]],
      plugins: ['other', ['content-docs', {id: 'api'}], '@docusaurus/plugin-content-blog']
    }
    const before = JSON.stringify(config)
    for (const {presets, plugins} of [
      withChecklists(config),
      await withChecklists(async () => config)(),
      await withChecklists(Promise.resolve(config))
    ]) {
      const {docs, blog, pages} = presets[0][1]
      expect([docs.remarkPlugins[0], docs.remarkPlugins.length, blog, pages.rehypePlugins.length]).toEqual([
        own,
        2,
        false,
        1
      ])
      expect(plugins.slice(0, 3)).toMatchObject([
        'other',
        ['content-docs', {id: 'api', rehypePlugins: {length: 1}}],
        [expect.any(String), {rehypePlugins: {length: 1}}]
      ])
    }
    expect(JSON.stringify(config)).toBe(before)
  })

  test('a change makes only the pages stale that show something of it', () => {
    const files = {
      'a.md': '- [ ] A [id:a]\n',
      'b.md': '- [ ] B [after:a]\n',
      'c.md': '- [ ] C\n',
      'view.md': block('list'),
      'prose.md': 'Words\n'
    }
    const {cwd, path} = folder(files)
    const context = {
      siteDir: cwd,
      generatedFilesDir: path('.docusaurus'),
      localizationDir: path('i18n/en'),
      i18n: {currentLocale: 'en'},
      siteConfig: {}
    }
    const plugin = withChecklists({}, {today}).plugins[0](context)
    const {options, loader} = plugin.configureWebpack().module.rules[0]
    const {stampOf} = createRequire(import.meta.url)(loader)

    function load(permalinks = {}) {
      const docs = Object.keys(files).map((name) => ({
        source: `@site/${name}`,
        permalink: permalinks[name] ?? `/${name}`
      }))
      const loadedVersions = [{versionName: 'current', isLast: true, contentPath: cwd, docs}]
      plugin.allContentLoaded({allContent: {'docusaurus-plugin-content-docs': {default: {loadedVersions}}}})
      return Object.keys(files).map((name) => readFileSync(stampOf(options.folder, path(name)), 'utf8'))
    }

    let stamps = load()
    function staleAfter(name, text, permalinks) {
      const before = stamps
      writeFileSync(join(cwd, name), text)
      stamps = load(permalinks)
      return Object.keys(files).filter((each, index) => each !== name && before[index] !== stamps[index])
    }

    expect(staleAfter('prose.md', 'Other words\n')).toEqual([])
    expect(staleAfter('c.md', '- [x] C\n')).toEqual(['view.md'])
    expect(staleAfter('a.md', '- [x] A [id:a]\n')).toEqual(['b.md', 'view.md'])
    expect(staleAfter('a.md', '- [x] A [id:a]\n', {'a.md': '/moved'})).toEqual(['b.md', 'view.md'])
    expect(staleAfter('a.md', '---\ndraft: true\n---\n- [x] A [id:a]\n', {'a.md': '/moved'})).toEqual([
      'b.md',
      'view.md'
    ])
    expect(staleAfter('checklist.config.json', '{"inherit": true}')).toEqual(Object.keys(files))
  })
})
