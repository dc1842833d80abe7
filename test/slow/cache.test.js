import {readdirSync, readFileSync, renameSync, rmSync, statSync, utimesSync, writeFileSync} from 'node:fs'
import {reviewText} from 'checklist-project/internal/lint'
import fc from 'fast-check'
import {expect, test} from 'vitest'
import {check, dialectDocuments, document} from '../support/arbitraries.js'
import {finished} from '../support/command.js'
import {folder} from '../support/library.js'

const pick = (...values) => fc.constantFrom(...values)
const today = '2027-03-02'
const cache = {cache: true, cacheLocation: 'store'}
const flags = '--cache --cache-location store'
const cacheFiles = ({path}) =>
  readdirSync(path('store'))
    .filter((name) => name !== '.gitignore')
    .map((name) => path(`store/${name}`))

const name = pick('a.md', 'b.md', 'sub/a.md', 'c.mdx', 'd.tick')
const content = fc.oneof(
  document,
  ...dialectDocuments.map(([, each]) => each),
  pick(
    '- [ ] A [id:a]\n',
    '- [x] A [id:a]\n',
    '- [ ] B [after:a] [after:sub/a.md#a]\n',
    '---\ndraft: true\n---\n- [ ] C [id:a] [after:b.md#a]\n',
    '```checklist\nlist sub/a.md\n```\n',
    Buffer.from('- [ ] Caf\xe9\n', 'latin1')
  )
)
const config = fc.record(
  {
    dialects: pick(['obsidian'], ['labels', 'kiro']),
    boxless: fc.boolean(),
    inherit: fc.boolean(),
    encoding: pick('cp1251'),
    ignore: pick(['sub']),
    boxes: pick({x: 'cancelled'})
  },
  {requiredKeys: []}
)
const step = fc.oneof(
  {weight: 3, arbitrary: fc.tuple(pick('write'), name, content)},
  fc.tuple(pick('rename'), name, name),
  fc.tuple(pick('delete'), name),
  fc.tuple(pick('write'), pick('checklist.config.json'), config.map(JSON.stringify))
)

/** Every file gets the same time, so that only its bytes can show a change. */
function apply({path, write, list}, [action, target, value]) {
  if (action === 'write') write(target, value)
  else if (action === 'delete') rmSync(path(target), {force: true})
  else if (list().includes(target)) renameSync(path(target), path(value))
  for (const each of list()) if (!each.startsWith('store')) utimesSync(path(each), 1000, 1000)
}

const start = () => folder({'a.md': '- [ ] A [id:a]\n', 'sub/a.md': '- [ ] B [after:a]\n'})
const resultOf = ({tasks, messages}) => [tasks, messages.map((message) => `${message.file} ${message}`)]

test('a project is the same with and without the cache, through edits, renames, deletions and other configs', () => {
  check(30, fc.array(step, {minLength: 4, maxLength: 12}), (steps) => {
    const made = start()
    const kept = made.load({today, ...cache})
    for (const each of steps) {
      apply(made, each)
      const expected = resultOf(made.load({today}))
      // The first reads what has changed, and the second has all from the cache.
      for (let run = 0; run < 2; run++) expect(resultOf(made.load({today, ...cache}))).toEqual(expected)
      kept.refresh()
      expect(resultOf(kept)).toEqual(expected)
    }
  })
})

test('so is the output of the commands', () => {
  const command = pick('list . --json --notes', 'check .', 'status a.md', 'dashboard .', 'graph .')
  check(6, command, fc.array(step, {minLength: 4, maxLength: 7}), (words, steps) => {
    const made = start()
    for (const each of [['delete', 'none.md'], ...steps]) {
      apply(made, each)
      expect(made.run(`${words} --today ${today} ${flags}`)).toEqual(made.run(`${words} --today ${today}`))
    }
  })
})

test('a view is checked again when a file that it names has gone', () => {
  const made = folder({'a.md': '- [ ] A\n', 'b.md': '```checklist\nlist a.md\n```\n'})
  expect(made.run(`check . ${flags}`).stderr).not.toContain('malformed-view')
  rmSync(made.path('a.md'))
  expect(made.run(`check . ${flags}`).stderr).toContain('malformed-view')
})

test('a run in which nothing has changed loads no parser and writes nothing, also after two threads have filled the cache', () => {
  const files = Array.from({length: 50}, (_, index) => [`${index}.md`, `- [ ] ${index}\n\n${'Words. '.repeat(8000)}`])
  const made = folder(Object.fromEntries(files))
  made.write(
    'spy.cjs',
    "const {dlopen} = process\nprocess.dlopen = (...all) => { dlopen(...all); console.error('native') }"
  )
  const run = () => made.run(`list . --json ${flags}`, {node: ['--require', './spy.cjs']})
  const first = run()
  const {ino} = statSync(cacheFiles(made)[0])
  expect(first.stderr).toContain('native')
  expect(run()).toEqual({...first, stderr: ''})
  expect(statSync(cacheFiles(made)[0]).ino).toBe(ino)
})

test('the words of a file that has gone leave the cache, and old caches go', () => {
  const made = folder({'a.md': '- [ ] Secret\n', 'b.md': '- [ ] B\n'})
  const holds = () => readFileSync(cacheFiles(made)[0]).includes('Secret')
  made.load(cache)
  made.load({...cache, paths: ['b.md']})
  expect(holds()).toBe(true)
  rmSync(made.path('a.md'))
  made.load({...cache, paths: ['b.md']})
  expect(holds()).toBe(false)
  for (let index = 0; index < 20; index++) made.load({...cache, assignees: [String(index)]})
  expect(cacheFiles(made).length).toBe(16)
})

test('a cache with one wrong byte, or one that cannot be written, changes no result', () => {
  const made = folder({'a.md': '- [ ] Milk\n', file: ''})
  made.load(cache)
  const [path] = cacheFiles(made)
  writeFileSync(path, readFileSync(path, 'latin1').replaceAll('Milk', 'Silk'), 'latin1')
  for (const cacheLocation of ['store', 'file', 'file/below'])
    expect(resultOf(made.load({cache: true, cacheLocation}))).toEqual(resultOf(made.load()))
})

test('runs at the same time leave one whole cache', async () => {
  const made = start()
  const runs = await Promise.all(Array.from({length: 4}, () => finished(made.start(`status . ${flags}`))))
  expect(runs).toEqual(Array(4).fill({status: 0, stderr: ''}))
  expect(cacheFiles(made).length).toBe(1)
})

test('the config turns it on for the command and the linters, in a folder that git ignores and others cannot read', () => {
  const made = folder({
    'checklist.config.json': '{"cache": true}',
    'a.md': '- [ ] A [id:a]\n',
    'b.md': '- [ ] B [after:a]\n'
  })
  const stored = () => made.list().filter((each) => each.startsWith('node_modules/.cache/checklist/'))
  made.run('list . --no-cache')
  expect(stored()).toEqual([])
  expect(reviewText('b.md', made.read('b.md'), made.cwd).findings('unknown-after', true)).toEqual([])
  expect(stored().length).toBe(2)
  made.run('list .')
  expect(stored().length).toBe(3)
  expect(statSync(made.path(stored().at(-1))).mode & 0o077).toBe(0)
  expect(made.read('node_modules/.cache/checklist/.gitignore')).toContain('*.checklist-cache')
})
