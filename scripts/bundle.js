// Bundles the command. Loading a few hundred small modules took longer than most runs do, so what a common
// run needs goes into a few files. The packages in the command's `dependencies` stay outside, and load on demand.
import {readdirSync, readFileSync, rmSync, writeFileSync} from 'node:fs'
import {join} from 'node:path'
import {build} from 'rolldown'

const folder = 'packages/remark-checklist-cli'
const {dependencies} = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'))
// The command depends on `rehype-checklist` only for its styles and its script.
const outside = Object.keys(dependencies).filter((name) => name !== 'rehype-checklist')

// The JavaScript of satteri is bundled, but its loader must find the binary from where satteri is installed.
// That is why the command depends on one exact version.
const satteriLoader = {
  name: 'satteri-loader',
  load(id) {
    if (!/[\\/]satteri[\\/]index\.js$/.test(id)) return
    const names = [...readFileSync(id, 'utf8').matchAll(/^export \{ (\w+) \}/gm)].map((match) => match[1])
    if (names.length === 0) throw new Error('Cannot find the exports of the loader of satteri')
    return `import {createRequire} from 'node:module'
      export const {${names}} = createRequire(createRequire(import.meta.url).resolve('satteri'))('../index.js')`
  }
}

// The parser is a file of its own, so that a run which parses nothing does not compile it.
const parserApart = {
  name: 'parser-apart',
  resolveId: (id, importer) =>
    id === './satteri.js' && /on-demand\.cjs$/.test(importer) ? {id: './satteri.cjs', external: true} : undefined
}

rmSync(`${folder}/bundle`, {recursive: true, force: true})
const parser = await build({
  input: 'packages/checklist-project/dist/base/satteri.js',
  platform: 'node',
  plugins: [satteriLoader],
  output: {file: `${folder}/bundle/satteri.cjs`, format: 'cjs', comments: false, minify: true}
})
const {output} = await build({
  input: {
    main: `${folder}/dist/main.js`,
    thread: `${folder}/dist/read/thread.js`,
    'page-thread': `${folder}/dist/page/page-thread.js`
  },
  platform: 'node',
  external: (name) => outside.some((entry) => name === entry || name.startsWith(`${entry}/`)),
  plugins: [parserApart],
  output: {
    dir: `${folder}/bundle`,
    comments: false,
    minify: true,
    codeSplitting: {
      groups: [
        // A second thread needs only the first.
        {name: 'read', test: /checklist-project[\\/]dist[\\/](?:project[\\/]file|input[\\/]read)\.js$/},
        {name: 'core', test: /commands[\\/](?:json|list|status)\.js$|[\\/]program\.js$/}
      ]
    }
  }
})

const packages = new Set(
  [...parser.output, ...output]
    .flatMap((chunk) => chunk.moduleIds ?? [])
    .flatMap((id) => /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(id) ?? [])
)
const notices = [...packages].sort().map((path) => {
  const {name, version, license} = JSON.parse(readFileSync(join(path, 'package.json'), 'utf8'))
  const file = readdirSync(path).find((entry) => /^licen[cs]e/i.test(entry))
  return `${name} ${version} (${license})\n\n${file ? readFileSync(join(path, file), 'utf8').trim() : ''}\n`
})
writeFileSync(`${folder}/bundle/THIRD-PARTY-LICENSES.txt`, notices.join('\n---\n\n'))
