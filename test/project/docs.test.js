import {spawnSync} from 'node:child_process'
import {existsSync, readdirSync, readFileSync} from 'node:fs'
import {dirname, join} from 'node:path'
import {slug} from 'github-slugger'
import {visit} from 'unist-util-visit'
import {expect, test} from 'vitest'
import {project, root} from '../support/command.js'
import {runExamples} from '../support/examples.js'
import {parser} from '../support/pipeline.js'

const read = (name) => readFileSync(join(root, name), 'utf8')
const pages = [
  'README.md',
  ...readdirSync(join(root, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
  ...JSON.parse(read('package.json')).bundleDependencies.map((name) => `packages/${name}/readme.md`)
]
// The snippets for hosts are checked against the built examples, by the hosts' tests.
const withExamples = pages.filter((name) => name !== 'docs/integrations.md' && /^```(?:js|console)$/m.test(read(name)))

test.each(withExamples)('the examples of %s give what it shows', (name) => {
  const results = runExamples(read(name), project().cwd)
  expect(results.length).toBeGreaterThan(0)
  expect(results.map(({actual}) => actual)).toEqual(results.map(({node}) => node.value))
})

test.each(pages)('the links of %s lead somewhere', (name) => {
  const broken = []
  visit(parser().parse(read(name)), ['link', 'image'], ({url}) => {
    if (url.includes(':')) return
    const [path, fragment] = decodeURI(url).split('#')
    const target = path ? join(dirname(name), path) : name
    const anchors = () => [...read(target).matchAll(/^#+ (.*)/gm)].map((match) => slug(match[1]))
    if (!existsSync(join(root, target)) || (fragment && !anchors().includes(fragment))) broken.push(url)
  })
  expect(broken).toEqual([])
})

test('every lint rule has an example that it reports', () => {
  const rules = project()
    .run('check . --rule none')
    .stderr.split('expected')
    .at(-1)
    .match(/(?<=`)[a-z-]+(?=`)/g)
  expect(rules.length).toBeGreaterThan(10)
  expect(
    rules.filter((rule) => !new RegExp(` checklist-${rule} +remark-lint`).test(read('docs/lint-rules.md')))
  ).toEqual([])
})

test('every flag is in the manual of the command', () => {
  const {run} = project()
  const commands = [...run('--help').stdout.matchAll(/^ {2}(\w+) \[options\]/gm)].map((match) => match[1])
  const flags = new Set(commands.flatMap((command) => run(`${command} --help`).stdout.match(/--[a-z-]+/g)))
  const manual = pages.filter((name) => name.startsWith('docs/')).map(read)
  expect(commands).toContain('status')
  expect([...flags].filter((flag) => !manual.some((page) => page.includes(`\`${flag}`)))).toEqual([])
})

test('the release plan example writes its three results', () => {
  const {status, stdout, stderr} = spawnSync(process.execPath, ['examples/release-plan/build.js'], {
    cwd: root,
    encoding: 'utf8'
  })
  expect([status, stderr]).toEqual([0, expect.stringContaining('ambiguous')])
  const [html, json, markdown] = stdout.match(/(?<=^Wrote ).*/gm).map(read)
  expect(html).toMatch(/^<!doctype html>.*<progress/s)
  expect(JSON.parse(json).map(({id}) => id)).toEqual(['build', 'test', 'ship'])
  expect(markdown).toContain('Total: 5/10 (50%)')
})
