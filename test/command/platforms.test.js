import {execFileSync, spawnSync} from 'node:child_process'
import {chmodSync, mkdirSync} from 'node:fs'
import {describe, expect, test} from 'vitest'
import {project} from '../support/command.js'
import {task} from './samples.js'

describe.skipIf(spawnSync('setfacl', ['--version']).error)('an access control list', () => {
  const aclOf = (path) => execFileSync('getfacl', ['-cnp', path], {encoding: 'utf8'})
  const allow = (path, ...flags) => execFileSync('setfacl', [...flags, '-m', 'u:12345:rw,g::r', path])

  test('stays through an edit, also one that makes the file shorter', () => {
    const {run, read, path} = project({'a.md': '- [ ] a long text\n'})
    allow(path('a.md'))
    const before = aclOf(path('a.md'))
    expect(before).toMatch(/user:12345:rw-\ngroup::r--\nmask::rw-/)
    expect(run('set a.md:1 --text b').status).toBe(0)
    expect([read('a.md'), aclOf(path('a.md'))]).toEqual(['- [ ] b\n', before])
  })

  test('does not come from the folder to a file that had none', () => {
    const {run, path} = project({'in/a.md': task})
    chmodSync(path('in/a.md'), 0o660)
    allow(path('in'), '-d')
    const before = aclOf(path('in/a.md'))
    expect([run('done in/a.md:1').status, aclOf(path('in/a.md'))]).toEqual([0, before])
  })

  test('stays on the last of many files that --out replaces', () => {
    const names = Array.from({length: 15}, (_, index) => 10 + index)
    const {run, read, write, path} = project(Object.fromEntries(names.map((name) => [`in/${name}.md`, task])))
    mkdirSync(path('out'))
    for (const name of names) write(`out/${name}.tick`, 'old')
    allow(path('out/24.tick'))
    const before = aclOf(path('out/24.tick'))
    expect(run('tick in --out out').status).toBe(0)
    expect([read('out/24.tick'), aclOf(path('out/24.tick'))]).toEqual([expect.stringContaining('- [] a'), before])
  })
})

test.each([
  ['EPERM', 3, 0, '- [x] a\n'],
  ['EBUSY', 1, 0, '- [x] a\n'],
  ['EBUSY', 99, 2, task],
  ['EIO', 1, 2, task]
])('a rename that fails with %s %d times ends with %d', (code, failures, status, text) => {
  const {run, read, list} = project({
    'a.md': task,
    'scanner.cjs': `const fs = require('node:fs')
      const {renameSync} = fs
      let left = ${failures}
      fs.renameSync = (...all) => {
        if (left-- > 0) throw Object.assign(new Error('held'), {code: '${code}'})
        renameSync(...all)
      }
      require('node:module').syncBuiltinESMExports()`
  })
  expect(run('done a.md:1', {node: ['--require', './scanner.cjs']}).status).toBe(status)
  expect([read('a.md'), list()]).toEqual([text, ['a.md', 'scanner.cjs']])
})

test.each(['undefined', "() => { throw new Error('not implemented') }"])(
  'a long file is read where `v8.setFlagsFromString` is %s',
  (value) => {
    const {run} = project({
      'a.md': `${task}\n${'word '.repeat(50_000)}`,
      'runtime.cjs': `Object.defineProperty(process.versions, 'node', {value: '22.12.0'})
        Object.defineProperty(require('node:v8'), 'setFlagsFromString', {get: () => (console.error('asked'), ${value})})`
    })
    expect(run('list a.md', {node: ['--require', './runtime.cjs']})).toEqual({
      status: 0,
      stdout: 'a.md:1 [ ] a\n',
      stderr: 'asked\n'
    })
  }
)
