// Prints the figures of docs/performance.md. `npm run bench -- growth` runs one part, and `-- folders DIR…` real folders.
import {existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync} from 'node:fs'
import {cpus, tmpdir, totalmem} from 'node:os'
import {basename, join, resolve} from 'node:path'
import {fileURLToPath} from 'node:url'
import rehypeChecklist from 'rehype-checklist'
import rehypeStringify from 'rehype-stringify'
import remarkChecklist from 'remark-checklist'
import remarkChecklistJson from 'remark-checklist-json'
import remarkChecklistToc from 'remark-checklist-toc'
import remarkGfm from 'remark-gfm'
import remarkLintChecklist from 'remark-lint-checklist'
import remarkParse from 'remark-parse'
import remarkRehype, {defaultHandlers} from 'remark-rehype'
import {markdownToMdast} from 'satteri'
import {unified} from 'unified'
import {VFile} from 'vfile'
import {bundleSize} from './bundle.js'
import {article, plan, shapes} from './inputs.js'
import {compare, median, milliseconds, node, row, table, time} from './measure.js'

const path = (name) => fileURLToPath(new URL(name, import.meta.url))
const bin = path('../../packages/remark-checklist-cli/bin.js')
const corpus = path('../../../shared/corpus')
const cwd = mkdtempSync(join(tmpdir(), 'checklist-bench-'))
const write = (name, content) => writeFileSync(join(cwd, name), content)
const checklist = (...parameters) => node([bin, ...parameters], {cwd})
const columns = ['Work', 'Time', 'Peer', 'Ratio']
const report = (name, {ours, peer, ratio}) =>
  row(
    name,
    milliseconds(ours),
    milliseconds(peer),
    ratio < 0.2 ? `${(1 / ratio).toFixed(0)}× faster` : `${ratio.toFixed(2)}×`
  )

function peakMemory(...parameters) {
  write(
    'peak.cjs',
    "process.on('exit', () => require('node:worker_threads').isMainThread && console.error(process.resourceUsage().maxRSS))"
  )
  const kibibytes = String(node(['--require', './peak.cjs', bin, ...parameters], {cwd}).stderr)
    .trim()
    .split('\n')
    .at(-1)
  return `${Math.round((kibibytes * 1024) / 1e6)} MB`
}

function folders(names) {
  if (names.length === 0) throw new Error('Missing folders after `folders`')
  table(
    'Real folders, as whole processes',
    'Folder',
    '`list --json`',
    'markdown-it',
    'Ratio',
    '`check` to `list`',
    '`status` to `list`',
    'Without shortcuts',
    'Peak memory'
  )
  for (const folder of names.map((name) => resolve(process.env.INIT_CWD ?? '.', name))) {
    const list = () => checklist('list', '--json', folder)
    const {ours, peer, ratio} = compare(15, list, () => node([path('markdown-it-folder.js'), folder]))
    const others = ['check', 'status'].map(
      (command) => compare(9, () => node([bin, command, folder], {cwd, status: [0, 1]}), list).ratio
    )
    const off = () => node([bin, 'list', '--json', folder], {cwd, env: {CHECKLIST_SHORTCUTS: 'off'}})
    row(
      basename(folder),
      milliseconds(ours),
      milliseconds(peer),
      ...[ratio, ...others, compare(9, off, list).ratio].map((each) => `${each.toFixed(2)}×`),
      peakMemory('list', '--json', folder)
    )
  }
}

const parts = {
  async bundle() {
    const size = await bundleSize([
      'remark-checklist',
      'remark-checklist-json',
      'remark-checklist-toc',
      'rehype-checklist'
    ])
    console.log(`\nThe four plugins for a browser, minified and gzipped: ${(size / 1000).toFixed(1)} kB`)
  },

  plugins() {
    const base = () => unified().use(remarkParse).use(remarkGfm)
    const peer = base().use(remarkRehype).use(rehypeStringify)
    const ours = base().use([
      remarkChecklist,
      remarkChecklistJson,
      remarkChecklistToc,
      remarkRehype,
      rehypeChecklist,
      rehypeStringify
    ])
    const measure = (name, sources) =>
      report(
        name,
        compare(61, ...[ours, peer].map((processor) => () => sources.map((source) => processor.processSync(source))))
      )

    table('Lift, JSON, summary and HTML, against the same pipeline with remark-gfm alone', ...columns)
    measure('1,000 tasks', [plan(1000)])
    if (!existsSync(corpus)) return
    const names = readdirSync(corpus).filter((name) => name.endsWith('.md'))
    measure(
      `${names.length} public files`,
      names.map((name) => readFileSync(join(corpus, name), 'utf8'))
    )
  },

  command() {
    write('10k.md', plan(10_000))
    write('100k.md', plan(100_000))
    mkdirSync(join(cwd, 'docs'))
    for (let index = 0; index < 2000; index++) write(`docs/${index}.md`, article(index) + (index % 10 ? '' : plan(20)))
    const remark = (folder) =>
      node(
        [
          path('../../node_modules/.bin/remark'),
          folder,
          '--use',
          path('../../node_modules/remark-gfm/index.js'),
          '--quiet',
          '--no-stdout'
        ],
        {cwd}
      )
    const done = () => {
      write('small.md', plan(20))
      checklist('done', 'small.md:8')
    }

    table('The command, as a whole process', ...columns)
    report(
      '`json`, 10,000 tasks, against markdown-it',
      compare(
        41,
        () => checklist('json', '10k.md'),
        () => node([path('markdown-it.js'), '10k.md'], {cwd})
      )
    )
    report(
      '`list`, 2,000 files, against remark-cli',
      compare(
        3,
        () => checklist('list', 'docs'),
        () => remark('docs')
      )
    )
    report(
      '`json`, 100,000 tasks, against 10,000',
      compare(
        5,
        () => checklist('json', '100k.md'),
        () => checklist('json', '10k.md')
      )
    )
    report(
      '`done`, 20 tasks, against an empty Node',
      compare(31, done, () => node(['-e', '']))
    )
    if (existsSync(corpus))
      report(
        '`list`, public files, against remark-cli',
        compare(
          5,
          () => checklist('list', corpus),
          () => remark(corpus)
        )
      )

    console.log(`\nPeak memory of \`json\` on 100,000 tasks: ${peakMemory('json', '100k.md')}`)
  },

  chain() {
    for (const size of [2000, 20_000]) {
      mkdirSync(join(cwd, `chain${size}`))
      for (let index = 0; index < size; index++)
        write(`chain${size}/${index}.md`, `- [ ] a [id:t] [after:${(index + 1) % size}.md#t]\n`)
    }
    table('A cycle of `after` through files', ...columns)
    report(
      '`list`, 20,000 files, against 2,000',
      compare(
        5,
        () => checklist('list', 'chain20000'),
        () => checklist('list', 'chain2000')
      )
    )
  },

  growth() {
    // Not timed. In a loose list, the default handler neither looks at all siblings of an item nor spreads its text.
    const loose = {type: 'list', spread: true, children: []}
    const toHast = unified().use(remarkRehype, {
      handlers: {listItem: (state, node) => defaultHandlers.listItem(state, node, loose)}
    })
    const rehype = unified().use(rehypeChecklist, {interactive: true})

    function once(source, dialects) {
      const remark = unified()
        .use(remarkChecklist, {dialects})
        .use([remarkChecklistJson, remarkChecklistToc, remarkLintChecklist])
      const file = new VFile(source)
      let tree
      const parser = time(() => (tree = markdownToMdast(source)))
      const plugins = time(() => remark.runSync(tree, file))
      tree = toHast.runSync(tree)
      return {parser, ours: plugins + time(() => rehype.runSync(tree, file))}
    }

    table(
      'Growth from a tenth of the size; linear is 10×',
      'Shape',
      'Size',
      'Our five plugins',
      'Growth',
      'satteri',
      'Growth'
    )
    for (const [name, size, create, dialects] of shapes) {
      const sources = [create(size / 10), create(size)]
      const rounds = Array.from({length: 4}, () => sources.map((source) => once(source, dialects))).slice(1)
      const cells = (key) => [
        milliseconds(median(rounds.map(([, large]) => large[key]))),
        `${median(rounds.map(([small, large]) => large[key] / small[key])).toFixed(1)}×`
      ]
      row(name, size.toLocaleString('en'), ...cells('ours'), ...cells('parser'))
    }
  },

  limits() {
    const inputs = {
      'a file of 33 MB': ['a.md', '- [ ] a\n'.repeat(33 * 2 ** 17)],
      '500,000 bullets on a line': ['b.md', `${'- '.repeat(500_000)}[ ] a`],
      '3,000 levels by indentation': [
        'c.md',
        Array.from({length: 3000}, (_, level) => `${'  '.repeat(level)}- [ ] a\n`).join('')
      ],
      '4,000,000 tasks': ['e.md', '- [ ] a\n'.repeat(4_000_000)],
      'JSON, 1,000,000 levels': ['d.json', '['.repeat(1_000_000)]
    }

    table('Refusals, with a heap of 256 MB', 'Input', 'Time to exit 2')
    for (const [name, [file, content]] of Object.entries(inputs)) {
      write(file, content)
      row(
        name,
        milliseconds(
          median(
            [1, 2, 3].map(() => time(() => node(['--max-old-space-size=256', bin, 'json', file], {cwd, status: 2})))
          )
        )
      )
    }
  }
}

try {
  const given = process.argv.slice(2)
  const asked = given.includes('folders') ? given.slice(0, given.indexOf('folders')) : given
  const unknown = asked.find((name) => !Object.hasOwn(parts, name))
  if (unknown) throw new Error(`Unexpected part \`${unknown}\`, expected ${Object.keys(parts).join(', ')} or folders`)
  console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB`)
  for (const name of given.length > 0 ? asked : Object.keys(parts)) await parts[name]()
  if (asked !== given) folders(given.slice(asked.length + 1))
} finally {
  rmSync(cwd, {recursive: true, force: true})
}
