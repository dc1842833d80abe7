import {readdirSync, readFileSync} from 'node:fs'
import {join} from 'node:path'
import {expect, test} from 'vitest'
import {project, root} from './command.js'
import {runExamples} from './examples.js'
import {packages} from './packages.js'

export const read = (name) => readFileSync(join(root, name), 'utf8')
export const pages = [
  'README.md',
  ...readdirSync(join(root, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
  ...packages.map((name) => `packages/${name}/readme.md`)
]
export const firstPages = ['README.md', 'docs/tutorial.md']

export function testExamples(names) {
  // The snippets for hosts are checked against the built examples, by the hosts' tests.
  const withExamples = names.filter(
    (name) => name !== 'docs/integrations.md' && /^```(?:js|console)$/m.test(read(name))
  )

  test.each(withExamples)('the examples of %s give what it shows', (name) => {
    const results = runExamples(read(name), project().cwd)
    expect(results.length).toBeGreaterThan(0)
    expect(results.map(({actual}) => actual)).toEqual(results.map(({node}) => node.value))
  })
}
