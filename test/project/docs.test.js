import {spawnSync} from 'node:child_process'
import {existsSync} from 'node:fs'
import {dirname, join} from 'node:path'
import {slug} from 'github-slugger'
import {visit} from 'unist-util-visit'
import {expect, test} from 'vitest'
import {project, root} from '../support/command.js'
import {firstPages, pages, read, testExamples} from '../support/pages.js'
import {parser} from '../support/pipeline.js'

// The examples of the other pages are in the slow tests.
testExamples(firstPages)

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
