import {readdirSync, readFileSync} from 'node:fs'
import {expect, test} from 'vitest'

const packages = new URL('../../packages/', import.meta.url)
const sources = readdirSync(packages, {withFileTypes: true})
  .filter((entry) => entry.isDirectory())
  .flatMap(({name}) =>
    readdirSync(new URL(`${name}/src/`, packages), {recursive: true})
      .filter((path) => path.endsWith('.ts'))
      .map((path) => `${name}/src/${path.replaceAll('\\', '/')}`)
  )
  .map((path) => ({path, text: readFileSync(new URL(path, packages), 'utf8')}))

const namesIn = (list) => list.match(/(?<=(?:^|,)\s*(?:type )?)(?!type )\w+/g) ?? []

test('each name behind an internal entry point of the two base packages is imported by another package', () => {
  const imports = /\{([^{}]*)\} (?:from |= await import\()'([\w-]+\/internal\/[\w-]+)'/g
  const imported = new Set(
    sources.flatMap(({text}) =>
      [...text.matchAll(imports)].flatMap(([, list, entry]) => namesIn(list).map((name) => `${entry}: ${name}`))
    )
  )
  const exported = sources.flatMap(({path, text}) => {
    const [, owner, folder] = /^(checklist-format|mdast-util-checklist)\/src\/([\w-]+)\/index\.ts$/.exec(path) ?? []
    const lists = owner ? [...text.matchAll(/\{([^{}]*)\}/g)] : []
    return lists.flatMap(([, list]) => namesIn(list).map((name) => `${owner}/internal/${folder}: ${name}`))
  })

  expect(exported.length).toBeGreaterThan(0)
  expect(exported.filter((name) => !imported.has(name))).toEqual([])
})
