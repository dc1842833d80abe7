import {readFileSync, symlinkSync} from 'node:fs'
import {join} from 'node:path'
import Ajv from 'ajv'
import {describe, expect, test} from 'vitest'
import {finished, project, root} from '../support/command.js'
import {lines} from '../support/pipeline.js'

const config = (value) => ({'checklist.config.json': JSON.stringify(value, undefined, 1)})
const rowsOf = ({stdout}) => JSON.parse(stdout)

describe('dependencies across files', () => {
  test('a path is followed from an unnamed file on, and never out of the project', () => {
    const {run, path} = project({
      'out.md': '- [ ] secret [id:s]',
      'p/checklist.config.json': '{}',
      'p/a.md': lines(
        '- [ ] a [after:my%20b.md#b]',
        '- [ ] c [after:../out.md#s]',
        '- [ ] d [after:link.md#s]',
        '- [ ] e [after:/my b.md#no]'
      ),
      'p/my b.md': '- [ ] b [id:b] [pri:9]'
    })
    symlinkSync('../out.md', path('p/link.md'))
    const result = run('list p/a.md --json --config p/checklist.config.json')
    expect(rowsOf(result).map(({blocked}) => blocked)).toEqual([true, false, false, false])
    expect(result.stderr.match(/\bexpected .*?(?= +unknown-after)|pri:9/g)).toEqual([
      'expected a file inside the project',
      'expected a file inside the project',
      'expected an `[id:]` in `p/my b.md`'
    ])
  })

  test('a bare id is looked up among the files of the config, and reported if several have it', () => {
    const {run} = project({
      ...config({files: ['.']}),
      'a.md': lines('- [x] a [after:one]', '- [ ] b [after:two]'),
      'b.md': '- [ ] x [id:one]\n- [ ] y [id:two]',
      'c.md': '- [ ] z [id:two]'
    })
    expect(run('check a.md').stderr).toMatch(
      /open task `x`.*done-before-after.*\n.*2 files have that id: `b.md`, `c.md`/
    )
  })

  test('a cycle is reported in the file of the run, and an edit cannot make one', () => {
    const {run, read} = project({
      'a.md': '- [ ] a [id:a] [after:b.md#b]',
      'b.md': '- [ ] b [id:b] [after:c.md#c]',
      'c.md': '- [ ] c [id:c]'
    })
    expect(run('set c.md:1 --after a.md#a')).toMatchObject({status: 2, stderr: expect.stringContaining('cycle')})
    expect(read('c.md')).toBe('- [ ] c [id:c]')
    expect(run('done a.md:1').stderr).toContain('blocked by `b`')
  })
})

describe('the config', () => {
  test.each([
    [{files: 'docs'}, '2:2: Unexpected string `docs` for `files`'],
    [{inherit: true, rules: {nope: 'off'}}, '4:3: Unexpected option `nope`'],
    [{summary: {maxDepth: 9}}, '3:3: Unexpected `9` for `maxDepth`'],
    [{encoding: 'klingon'}, '2:2: Unexpected'],
    [[], '1:1: Unexpected empty array']
  ])('%j is refused, with its place', (value, message) => {
    expect(project(config(value)).run('list .')).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(`checklist: checklist.config.json:${message}`)
    })
  })

  test('its schema has the keys, rules and summary options that the command takes', () => {
    const schema = JSON.parse(readFileSync(join(root, 'packages/remark-checklist-cli/config.schema.json'), 'utf8'))
    const allowed = (value) =>
      project(config(value))
        .run('list .')
        .stderr.split(', expected')
        .at(-1)
        .match(/(?<=`)[$\w-]+(?=`)/g)
        .sort()
    const {rules, summary} = schema.properties
    expect(allowed({x: 1})).toEqual(Object.keys(schema.properties).sort())
    expect(allowed({rules: {x: 1}})).toEqual(rules.propertyNames.enum.toSorted())
    // `slug` is a function, which JSON cannot hold.
    expect(allowed({summary: {x: 1}})).toEqual([...Object.keys(summary.properties), 'slug'].sort())
    expect(new Ajv().validate(schema, {boxes: {'✓': 'done'}, rules: {overdue: 'warn'}})).toBe(true)
  })

  test('flags outrank it, and `ignore` does not hide a file that is named', () => {
    const {run} = project({
      ...config({
        files: ['*.md'],
        ignore: ['old.md'],
        boxes: {'>': 'done'},
        count: 'top',
        summary: {tight: false, wording: {total: 'Sum: {counts}'}}
      }),
      'a.md': lines('# A', '- [>] a', '  - [ ] b', '# B', '- [ ] c'),
      'old.md': '- [ ] d'
    })
    expect(run('summary').stdout).toBe(
      lines('Sum: 1/2 (50%)', '', '* [A](#a) — 1/1 (100%)', '', '* [B](#b) — 0/1 (0%)')
    )
    expect(run('status a.md old.md --count all --box >=open').stdout).toMatch(/0\/4 .*Total/)
  })

  test('`init` leaves out a dialect that few tasks seem to use', () => {
    const {run, read} = project({'a.md': `- [ ] Ask @ana\n${'- [ ] T001 a\n'.repeat(60)}`})
    expect(run('init').stderr).toContain('Left out `github`')
    expect(JSON.parse(read('checklist.config.json'))).toEqual({files: ['.'], dialects: ['numbered']})
  })
})

describe('naming a task', () => {
  const files = {
    'a.md': lines('- [ ] Pack [id:p]', '- [ ] Send'),
    'b.md': lines('- [ ] Pack food', '- [ ] Send', '- [x] Plan [id:1]')
  }

  test.each([
    ['done . --match send', 'a.md:2 `Send`, b.md:2 `Send`'],
    ['done . --id 2', 'a.md:2 `Send`, b.md:2 `Send`'],
    ['undo . --match pack', 'Cannot find a task that matches `pack`'],
    ['done . --id p --match food', 'Unexpected task `Pack`'],
    ['done . --ref 1-1-x.y', 'has that reference'],
    ['set a.md:1', 'Missing change'],
    ['set a.md:1 --due someday', 'a weekday'],
    ['set a.md:1 --clear colour', 'Unexpected field `colour`'],
    ['add new/c.md x', '--create'],
    ['add new/c.md x --create --priority 9', '`urgent`']
  ])('`%s` changes nothing', (command, cause) => {
    const {run, read, list} = project(files)
    expect(run(command)).toEqual({status: 2, stdout: '', stderr: expect.stringContaining(cause)})
    expect(Object.fromEntries(list().map((name) => [name, read(name)]))).toEqual(files)
  })

  test('in a folder, an `[id:]` outranks a position, and a reference knows its file', () => {
    const {run} = project(files)
    expect(run('undo . --id 1').stdout).toBe('b.md:3 [ ] Plan\n')
    expect(run(`done . --ref ${rowsOf(run('list a.md --json'))[1].reference}`).stdout).toBe('a.md:2 [x] Send\n')
  })
})

describe('edits', () => {
  test('dates in flags count from today', () => {
    const {run, read} = project()
    for (const date of ['tomorrow', 'sunday', '+1m']) run(`add a.md a --create --due ${date} --today 2027-01-31`)
    expect(read('a.md').match(/[\d-]{10}/g)).toEqual(['2027-02-01', '2027-02-07', '2027-02-28'])
  })

  test('several at once lose nothing, and keep the encoding and line ends', async () => {
    const encode = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')
    const {start, read} = project({'a.md': encode('- [ ] é [id:e]\r\n')})
    const results = await Promise.all(
      ['add a.md b', 'add a.md b', 'set a.md --id e --priority 1'].map((command) => finished(start(command)))
    )
    expect(results.map(({status}) => status)).toEqual([0, 0, 0])
    expect(read('a.md', null)).toEqual(encode('- [ ] é [id:e] [pri:1]\r\n- [ ] b\r\n- [ ] b\r\n'))
  })

  test('`--new-id` writes every file or none, and `--dry-run` shows them all', () => {
    const files = {'a.md': '- [ ] a [id:a]\n', 'docs/b.md': `- [ ] b [after:a]\n\n${'Prose. '.repeat(2000)}\n`}
    const {run, read, list} = project(files)
    expect(run('set a.md:1 --new-id z --dry-run').stdout).toMatch(
      /^\+- \[ ] a \[id:z][\s\S]*^\+\+\+ b\/docs\/b.md[\s\S]*^\+- \[ ] b \[after:z]/m
    )
    expect(run('set a.md:1 --new-id z', {shell: 'ulimit -f 4'})).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/docs\/b.md: .*no file was changed/)
    })
    expect(Object.fromEntries(list().map((name) => [name, read(name)]))).toEqual(files)
    expect(run('set a.md:1 --new-id z').stderr).toBe('a.md: note: Changed `after` in docs/b.md\n')
    expect(read('docs/b.md')).toContain('[after:z]')
  })
})

test('`status` takes filters, and counts a task for each of its tags', () => {
  const {run} = project({'a.md': lines('- [x] a [tags:x, Y]', '- [ ] b [tags:y]', '- [ ] c', '- [ ] d [pri:1]')})
  expect(rowsOf(run('status . --by tag --priority 3 --json')).map(({tag, done, total}) => [tag, done, total])).toEqual([
    ['x', 1, 1],
    ['Y', 1, 2],
    [null, 0, 1]
  ])
})

test.each([
  ['add b.md New --id api', 2, '`Guide` in b.md comes after the task with that id in a.md'],
  ['set a.md:1 --clear id', 0, 'no longer finds `api`'],
  ['done b.md --match a --match b', 2, 'second --match'],
  ['graph a.md --out b.md', 2, 'Cannot write over `b.md`']
])('`%s` says what it bears on', (command, status, message) => {
  const {run} = project({'a.md': '- [ ] API [id:api]\n', 'b.md': '- [ ] Guide [after:api]\n'})
  expect(run(command)).toMatchObject({status, stderr: expect.stringContaining(message)})
})
