import {readdirSync, readFileSync} from 'node:fs'
import {join} from 'node:path'
import {expect, test} from 'vitest'
import {root} from '../support/command.js'
import {manifestOf, packages} from '../support/packages.js'

const read = (...path) => readFileSync(join(root, ...path), 'utf8')

/** The rows of the table under a heading of the architecture page, each as the code spans of its cells. */
function rowsUnder(heading) {
  const section = read('docs/architecture.md').split(`\n## ${heading}\n`)[1].split('\n## ')[0]
  const namesIn = (cell) => [...cell.replace(/\(.*?\)/g, '').matchAll(/`([^`]+)`/g)].map((match) => match[1])
  return section.match(/^\| `.*/gm).map((row) => row.split('|').slice(1).map(namesIn))
}

/** Each source file of a package, with what it imports or requires. */
function sourcesOf(name) {
  return readdirSync(join(root, 'packages', name, 'src'), {recursive: true})
    .filter((file) => /\.c?ts$/.test(file))
    .map((file) => {
      const text = read('packages', name, 'src', file)
      const matches = text.matchAll(/(?: from |\b(?:import|require|getBuiltinModule)\()'([^']+)'/g)
      return {file, text, imports: [...matches].map((match) => match[1])}
    })
}

const packagesOf = (name) =>
  new Set(
    sourcesOf(name).flatMap(({imports}) => imports.flatMap((path) => /^(?:@[^/]+\/)?[^./][^/]*/.exec(path) ?? []))
  )

test.each(packages)('the folders of %s import only those before them', (name) => {
  const order = rowsUnder('Layers').find(([[owner]]) => owner === name)?.[1] ?? []
  const inFolders = sourcesOf(name).filter(({file}) => file.includes('/'))
  const folderOf = (file) => file.split('/')[0]
  expect([...new Set(inFolders.map(({file}) => folderOf(file)))].sort()).toEqual(order.toSorted())

  const upward = inFolders.flatMap(({file, imports}) =>
    imports
      .filter((path) => order.indexOf(/^\.\.\/([^/]+)\//.exec(path)?.[1]) > order.indexOf(folderOf(file)))
      .map((path) => `${file} → ${path}`)
  )
  expect(upward).toEqual([])
})

test('the folders of the edits import only those before them', () => {
  const order = /src\/edit` are, from the bottom up:(.*?)\n\n/s
    .exec(read('docs/architecture.md'))[1]
    .match(/(?<=`)\w+(?=`)/g)
  const files = sourcesOf('mdast-util-checklist').filter(({file}) => /^edit\/\w+\//.test(file))
  const folderOf = ({file}) => file.split('/')[1]
  expect([...new Set(files.map(folderOf))].sort()).toEqual(order.toSorted())
  const isUpward = (each) =>
    each.imports.some((path) => order.indexOf(/^\.\.\/(\w+)\//.exec(path)?.[1]) > order.indexOf(folderOf(each)))
  expect(files.filter(isUpward).map(({file}) => file)).toEqual([])
})

test('only the command reads or sets the exit code, and the main entry of the project loads nothing that writes', () => {
  expect(packages.filter((name) => sourcesOf(name).some(({text}) => text.includes('exitCode')))).toEqual([
    'remark-checklist-cli'
  ])
  const writers = sourcesOf('checklist-project').filter(({imports}) =>
    imports.some((path) => /\/(?:write|edit)\//.test(path))
  )
  expect([...new Set(writers.map(({file}) => file.split('/')[0]))]).toEqual(['edit'])
})

test('a package imports only those in the rows above it', () => {
  const rows = rowsUnder('Packages').map(([names]) => names)
  expect(rows.flat().sort()).toEqual(packages.toSorted())
  const rowOf = (name) => rows.findIndex((names) => names.includes(name))
  const downward = packages.flatMap((name) =>
    [...packagesOf(name)].filter((other) => rowOf(other) >= rowOf(name)).map((other) => `${name} → ${other}`)
  )
  expect(downward).toEqual([])
})

test.each(packages.filter((name) => !name.endsWith('-cli')))(
  '%s declares exactly the packages that it imports',
  (name) => {
    const {dependencies, optionalDependencies, peerDependencies} = JSON.parse(read('packages', name, 'package.json'))
    const declared = Object.keys({...dependencies, ...optionalDependencies, ...peerDependencies})
    expect([...packagesOf(name)].filter((other) => !other.startsWith('node:')).sort()).toEqual(
      declared.map((other) => other.replace('@types/', '')).sort()
    )
  }
)

test('the root package depends on what the others do, and on none of our names', () => {
  for (const key of ['dependencies', 'optionalDependencies']) {
    const entries = packages.flatMap((name) => Object.entries(manifestOf(name)[key] ?? {}))
    const wanted = new Set(entries.filter(([name]) => !packages.includes(name)).map(String))
    expect(Object.entries(manifestOf()[key]).map(String).sort()).toEqual([...wanted].sort())
  }
})

test('only the project library, the site integrations and the command use the modules of Node', () => {
  expect(packages.filter((name) => [...packagesOf(name)].some((other) => other.startsWith('node:')))).toEqual([
    'checklist-project',
    'checklist-site',
    'remark-checklist-cli'
  ])
})

test('only the top layers of the command know its flags', () => {
  const folders = sourcesOf('remark-checklist-cli')
    .filter(({imports}) => imports.includes('commander'))
    .map(({file}) => file.split('/')[0])
  expect([...new Set(folders)].sort()).toEqual(['commands', 'flags', 'main.ts', 'program'])
})
