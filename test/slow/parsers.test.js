import {readdirSync, readFileSync} from 'node:fs'
import fc from 'fast-check'
import {findTasks, setTaskDone, setTaskField, updateSummary} from 'mdast-util-checklist'
import {markdownToMdast} from 'satteri'
import {expect, test} from 'vitest'
import {filesOf} from '../command/samples.js'
import {check, document} from '../support/arbitraries.js'
import {project} from '../support/command.js'
import {hasShared, shared} from '../support/schema.js'

function readFolder(url, prefix) {
  const names = readdirSync(url, {recursive: true}).filter((name) => /\.mdx?$/.test(name))
  return names.map((name) => [`${prefix}/${name}`, readFileSync(new URL(name, url), 'utf8')])
}

const fixtures = [
  ...readFolder(new URL('../fixtures/', import.meta.url), 'fixtures'),
  ...(hasShared ? readFolder(new URL('corpus/', shared), 'corpus') : [])
]
// Where the native parser alone would see a task.
const disputed = [
  '- [ ] \n- \n',
  '- [x] a\n  ---\n',
  '> 1.  [ ]  *a*\n>     - \n> 2. [ ] b\n',
  '1. [ ]\n   ```\n   a\n   ```\n'
].map((source, index) => [`disputed/${index}.md`, source])
const others = [
  ['unclosed.md', '---\n- [ ] a\n'],
  ['page.mdx', 'import A from "a"\n\n<A>\n  - [x] a <B c="[a:x]">d</B> {e} [a:ana@example.com]\n</A>\n']
]
const generated = fc
  .sample(document, {seed: Number(process.env.SEED ?? 7), numRuns: 120 * Number(process.env.FUZZ ?? 1)})
  .map((source, index) => [`generated/${index}.md`, source])

test.each([
  'json .',
  'json . --text markdown --scope document',
  'list . --json --today 2027-06-01',
  'check . --today 2027-06-01 --rule gfm-box',
  'html . --interactive --today 2027-06-01 --out out'
])(
  '`checklist %s` gives the same with both parsers',
  (command) => {
    const [native, remark] = ['', 'remark'].map((parser) => {
      const folder = project(Object.fromEntries([...fixtures, ...disputed, ...others, ...generated]))
      const {status, stdout, stderr} = folder.run(command, {env: {CHECKLIST_PARSER: parser}})
      const pages = command.includes('--out')
        ? folder.list('out').map((name) => `${name}\n${folder.read(`out/${name}`).split('<body>')[1]}`)
        : []
      // The end of a reference stands for the file's path, and each parser has a folder of its own.
      return {status, output: stdout.replace(/\.@\w+"/g, '"') + pages.join(''), stderr: stderr.replace(/ +/g, ' ')}
    })
    expect(native.status).toBe(command.startsWith('check') ? 1 : 0)
    expect(native.output.length + native.stderr.length).toBeGreaterThan(10_000)
    expect(native.output).toBe(remark.output)
    expect(native.stderr).toBe(remark.stderr)
    expect(native.status).toBe(remark.status)
  },
  600_000
)

function expectSameEdits(source, number) {
  const [native, remark] = [{parse: markdownToMdast}, {}].map((options) => {
    const tasks = findTasks(source, options)
    const task = tasks[number % tasks.length]
    const edits = task && [
      setTaskDone(source, task.reference, !task.done, options),
      setTaskField(source, task.reference, 'due', '2028-01-02', options)
    ]
    return {tasks, edits, summary: updateSummary(source, {...options, heading: '.+'})}
  })
  expect(native).toEqual(remark)
}

test('edits of fixtures are the same with both parsers', () => {
  for (const [index, [, source]] of fixtures.filter(([name]) => name.endsWith('.md')).entries())
    expectSameEdits(source, index)
})

test('edits of generated documents are the same with both parsers', () => {
  check(100, document, fc.nat(), expectSameEdits)
})

test('the command falls back to remark-parse where the native parser does not load', () => {
  const folder = project({
    'plan.md': '- [x] Pack [a:ana@example.com]\n',
    'register.mjs': `import {writeFileSync} from 'node:fs'
      process.dlopen = () => {
        writeFileSync('refused', '')
        throw new Error('no binary for this platform')
      }`
  })
  expect(folder.run('list plan.md', {node: ['--import', './register.mjs']})).toEqual({
    status: 0,
    stdout: 'plan.md:1 [x] Pack  @ana@example.com\n',
    stderr: ''
  })
  expect(folder.list()).toContain('refused')
})

test.each(['', 'remark'])('the gate sees the same tasks with the parser %j', (parser) => {
  const open = {
    'dots.md': '---\n\n- [ ] a\n\n...\n',
    'dots-and-rule.md': '---\ntitle: A\n...\n\n- [ ] a\n\n---\n',
    'sound.mdx': 'export const a = {\n\nb: <i />\n\n}\n\n- [ ] a\n'
  }
  const hidden = {'spaces.md': '--- \na:\n- [ ]\n---\t\n', 'ended.md': '---\na:\n- [ ]\n...\n---\n'}
  const broken = {'glued.mdx': 'import A from "a"\n- [ ] a\n', 'unclosed.mdx': 'export const a = {\n\n- [ ] a\n'}
  const result = project({...open, ...hidden, ...broken}).run('list . --json', {env: {CHECKLIST_PARSER: parser}})
  expect([result.status, filesOf(result)]).toEqual([2, Object.keys(open).sort()])
  expect(result.stderr).toMatch(/^checklist: glued.mdx:\d.*Cannot parse as MDX.*\nchecklist: unclosed.mdx:\d.*\n$/)
})
