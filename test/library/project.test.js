import {spawnSync} from 'node:child_process'
import {renameSync, rmSync, statSync, utimesSync} from 'node:fs'
import {win32} from 'node:path'
import {setTimeout} from 'node:timers/promises'
import {loadProject} from 'checklist-project'
import {resolveSettings, suggestDialects} from 'checklist-project/internal'
import fc from 'fast-check'
import {afterEach, describe, expect, test, vi} from 'vitest'
import {rebasePattern} from '../../packages/checklist-project/dist/base/paths.js'
import {check} from '../support/arbitraries.js'
import {root} from '../support/command.js'
import {filesIn, folder, textsIn} from '../support/library.js'

const today = '2027-03-10'
const config = (value) => ({'checklist.config.json': JSON.stringify(value, undefined, 2)})
const plans = {
  ...config({files: ['plans'], dialects: ['github']}),
  'plans/api.md': '# API\n\n- [ ] Schema @raj [id:schema] [dd:2027-03-01]\n',
  'plans/web.md': '# Web\n\n- [ ] Form [after:schema]\n  - [ ] Field [after:../other.md#font]\n',
  'other.md': '- [ ] Font [id:font]\n'
}
const describeAll = ({messages}) => messages.map(({file, line, fatal, ruleId}) => [file, line, fatal, ruleId])

afterEach(() => {
  vi.useRealTimers()
  vi.unstubAllEnvs()
})

describe('loadProject', () => {
  test('gives the rows of `list --json`, with every task that a row waits for', () => {
    const {load, run} = folder(plans)
    const {tasks, messages} = load({today})
    expect(tasks).toEqual(JSON.parse(run(`list --json --today ${today}`).stdout))
    const schema = {file: 'plans/api.md', id: 'schema', text: 'Schema @raj'}
    expect(tasks.map(({blockedBy}) => blockedBy)).toEqual([
      undefined,
      [schema],
      [{file: 'other.md', id: 'font', text: 'Font'}, schema]
    ])
    expect(messages).toEqual([])
  })

  test('names files from `cwd`, and reads all of it where there is no config', () => {
    const {load, path} = folder(plans)
    expect(filesIn(load({cwd: path('plans'), paths: ['.']}))).toEqual(['api.md', 'web.md', 'web.md'])
    expect(filesIn(load({paths: [path('other.md'), path('plans/a*.md')]}))).toEqual(['other.md', 'plans/api.md'])
    expect(filesIn(load({config: false}))).toEqual(['other.md', 'plans/api.md', 'plans/web.md', 'plans/web.md'])
    expect(filesIn(load({paths: []}))).toEqual([])
  })

  test('takes the keys of the config as options, which take priority', () => {
    const {load} = folder({...plans, 'b.md': '- [>] b\n'})
    expect(load({dialects: []}).tasks[0].assignees).toEqual([])
    expect(load({dialects: null}).tasks[0].assignees).toEqual(['raj'])
    expect(textsIn(load({files: ['*.md'], ignore: ['other.md'], boxes: {'>': 'open'}}))).toEqual(['b'])
  })

  test('gives a `count` option priority over the summary of the config, and that over its own `count`', () => {
    const {cwd} = folder(config({count: 'all', summary: {count: 'top'}}))
    expect([undefined, 'all'].map((count) => resolveSettings({cwd, count}).summary.count)).toEqual(['top', 'all'])
  })

  test('reports what it cannot read, and reads the rest', () => {
    const project = folder({
      'a.checklist.json': '\n{',
      'b.md': Buffer.from('- [ ] café [dd:soon] [after:nope] 5\n', 'latin1'),
      'c.md': '- [ ] Water 📅 2027-03-01\n',
      'package.json': '{'
    }).load({paths: ['.', 'gone.md']})
    expect(filesIn(project)).toEqual(['b.md', 'c.md'])
    expect(describeAll(project)).toEqual([
      ['gone.md', undefined, true, undefined],
      ['a.checklist.json', 2, true, undefined],
      ['b.md', undefined, undefined, undefined],
      ['c.md', undefined, undefined, undefined],
      ['b.md', 1, false, 'malformed-field'],
      ['b.md', 1, false, 'unknown-after']
    ])
    expect(project.messages[3].reason).toContain('obsidian')
  })

  test.each([
    [{dialect: []}, 'Unexpected option `dialect` of `loadProject`'],
    [{paths: 'plans'}, 'expected an array of strings'],
    [{today: 'friday'}, 'such as `2027-03-01`'],
    [{rules: {nope: 'off'}}, '`malformed-field`'],
    [{config: 'gone.json'}, 'gone.json: No such file'],
    [{cwd: 'no such folder'}, 'for `cwd`: No such file']
  ])('throws on %j', (options, cause) => {
    expect(() => folder().load(options)).toThrow(cause)
  })

  test('throws on a bad config, with its place', () => {
    expect(() => folder(config({files: ['.'], dialect: []})).load()).toThrow(
      expect.objectContaining({
        file: 'checklist.config.json',
        line: 5,
        column: 3,
        message: expect.stringMatching(/^checklist.config.json:5:3: .*`dialect`/)
      })
    )
  })

  test('prints nothing, and leaves the process as it was', () => {
    const many = Object.fromEntries(
      Array.from({length: 50}, (_, index) => [`${index}.md`, `- [ ] a [dd:soon]\n\n${'word '.repeat(10_000)}`])
    )
    const {cwd} = folder({...many, 'bad.checklist.json': '{'})
    const script = `import v8 from 'node:v8'
      import threads from 'node:worker_threads'
      v8.setFlagsFromString = threads.Worker = () => process.abort()
      const {loadProject} = await import('checklist-project')
      const state = () => JSON.stringify([process.eventNames(), process.cwd(), process.env, process.exitCode])
      const before = state()
      console.log(loadProject({cwd: process.argv[1]}).messages.length, state() === before)`
    expect(
      spawnSync(process.execPath, ['--input-type=module', '-e', script, cwd], {cwd: root, encoding: 'utf8'})
    ).toMatchObject({status: 0, stdout: '51 true\n', stderr: ''})
  })

  test.each(['', 'off'])('passes over a broken file with no task, with shortcuts %j', (value) => {
    vi.stubEnv('CHECKLIST_SHORTCUTS', value)
    const deep = `${'*'.repeat(1000)}a${'*'.repeat(1000)}`
    const project = folder({'a.mdx': 'Text {\n', 'b.mdx': '- [ ] a {\n', 'c.md': deep}).load()
    expect(describeAll(project)).toEqual([['b.mdx', 1, true, undefined]])
  })
})

describe('refresh', () => {
  const state = ({tasks, messages}) => [tasks, messages.map((message) => `${message.file} ${message}`)]

  test('parses only the files that changed, and keeps its rows if none did', async () => {
    const {load, write, path} = folder(plans)
    // A file that was written a moment ago is compared by its text, and an older one by its times.
    await setTimeout(30)
    const project = load({today})
    const {tasks} = project
    const [, web] = project.model.files
    expect([project.refresh(), project.tasks === tasks]).toEqual([false, true])

    const {atime, mtime} = statSync(path('plans/api.md'))
    write('plans/api.md', plans['plans/api.md'].replace('[ ]', '[x]'))
    utimesSync(path('plans/api.md'), atime, mtime)
    expect(project.refresh()).toBe(true)
    expect(project.model.files[1]).toBe(web)
    expect(project.tasks.map(({blocked}) => blocked)).toEqual([false, false, true])
    expect(tasks[1].blocked).toBe(true)
  })

  test('sees a change in a file that only a dependency leads to', () => {
    const {load, write} = folder(plans)
    const project = load({today})
    write('other.md', '- [x] Font [id:font]\n')
    expect(project.refresh()).toBe(true)
    expect(project.tasks[2].blockedBy).toHaveLength(1)
  })

  test('follows the config, and stays as it was while that is broken', () => {
    const {load, write} = folder(plans)
    const project = load({today})
    write('checklist.config.json', '{"files": [')
    expect(() => project.refresh()).toThrow('checklist.config.json:1:')
    expect(project.tasks[1].blocked).toBe(true)
    write('checklist.config.json', '{"files": ["other.md"]}')
    expect([project.refresh(), filesIn(project)]).toEqual([true, ['other.md']])
  })

  test('follows the clock, unless it was given a date', () => {
    vi.useFakeTimers({now: new Date(2027, 2, 1, 9), toFake: ['Date']})
    const {load} = folder({'a.md': `- [ ] a [dd:${new Date(2027, 2, 1, 10).toISOString()}]\n- [ ] b [dd:2027-03-01]\n`})
    const [project, fixed] = [load(), load({today: '2027-02-01'})]
    const at = (...time) => {
      vi.setSystemTime(new Date(2027, 2, ...time))
      return [project.refresh(), project.tasks.map(({overdue}) => overdue)]
    }
    expect([at(1, 9, 30), at(1, 11), at(2, 0, 1)]).toEqual([
      [false, [false, false]],
      [true, [true, false]],
      [true, [true, true]]
    ])
    expect([project.today, fixed.refresh(), fixed.today]).toEqual(['2027-03-02', false, '2027-02-01'])
  })

  test('gives what a new load gives, after any series of changes', () => {
    const name = fc.constantFrom('a.md', 'b.md', 'c.md', 'd.checklist.json')
    const id = fc.constantFrom('p', 'q', 'r')
    const target = fc.oneof(
      id,
      fc.tuple(name, id).map((parts) => parts.join('#'))
    )
    const line = fc
      .tuple(fc.constantFrom(' ', ' ', 'x'), id, fc.array(target, {maxLength: 2}))
      .map(
        ([mark, own, targets]) => `- [${mark}] Task [id:${own}]${targets.map((each) => ` [after:${each}]`).join('')}\n`
      )
    const step = fc.tuple(
      fc.constantFrom('write', 'write', 'write', 'remove', 'rename'),
      name,
      name,
      fc.array(line, {maxLength: 3})
    )
    let cycles = 0

    check(40, fc.array(step, {minLength: 6, maxLength: 10}), (steps) => {
      const {load, write, path, list} = folder()
      const project = load({today})
      for (const [action, file, other, lines] of steps) {
        const before = state(project)
        if (action === 'write') write(file, lines.join(''))
        else if (action === 'remove') rmSync(path(file), {force: true})
        else if (list().includes(file)) renameSync(path(file), path(other))
        if (!project.refresh()) expect(state(load({today}))).toEqual(before)
        expect(state(project)).toEqual(state(load({today})))
        cycles += Number(project.messages.some(({ruleId}) => ruleId === 'dependency-cycle'))
      }
    })
    expect(cycles).toBeGreaterThan(20)
  })
})

test.each([
  ['docs/**/*.md', 'C:\\work\\site', 'C:\\work\\site', 'docs/**/*.md'],
  ['docs/**/*.md', 'C:\\work\\site', 'C:\\work\\site\\src\\pages', '../../docs/**/*.md'],
  ['docs\\plans\\*.md', 'C:\\work\\site', 'C:\\work', 'site/docs/plans/*.md'],
  ['*.md', 'D:\\site', 'C:\\work', 'D:/site/*.md'],
  ['C:\\plans\\*.md', 'C:\\work\\site', 'C:\\work', 'C:/plans/*.md']
])('on Windows, the glob %s of a config in %s has no backslash from %s', (pattern, from, cwd, expected) => {
  expect(rebasePattern(pattern, from, cwd, win32)).toBe(expected)
})

test('a glob of the config keeps its escapes, and works from a folder below', () => {
  const {load, path} = folder({
    ...config({files: ['docs/\\[id\\]*.md']}),
    'docs/[id]a.md': '- [ ] a',
    'docs/ia.md': '- [ ] b',
    'x/y/z': ''
  })
  expect(filesIn(load({cwd: path('x/y')}))).toEqual(['../../docs/[id]a.md'])
})

test.each([
  [{'.kiro/specs/a/tasks.md': '- [ ] 1. One\n- [ ] 2. Two\n'}, ['kiro']],
  [{'.obsidian/app.json': '{}', 'a.md': '- [ ] a\n'}, ['obsidian']],
  [{'notes/.obsidian/app.json': '{}', 'notes/daily/a.md': '- [ ] a\n'}, ['obsidian']],
  [{'a.md': '---\nkanban-plugin: board\n---\n\n## Todo\n'}, ['obsidian']],
  [{'a.md': '- [ ] T001 Install @scope/pkg\n'}, ['numbered']]
])('the files %j suggest the dialects %j', (files, expected) => {
  expect(suggestDialects(folder(files).load().model).dialects).toEqual(expected)
})

test('`loadProject` needs no options', () => {
  const {cwd} = folder({'a.md': '- [ ] a\n'})
  const spy = vi.spyOn(process, 'cwd').mockReturnValue(cwd)
  try {
    expect([textsIn(loadProject()), textsIn(loadProject(null))]).toEqual([['a'], ['a']])
  } finally {
    spy.mockRestore()
  }
})
