import {execFileSync} from 'node:child_process'
import {chmodSync, existsSync, mkdirSync, rmSync, symlinkSync} from 'node:fs'
import fc from 'fast-check'
import {afterEach, beforeEach, describe, expect, test, vi} from 'vitest'
import {json} from '../command/samples.js'
import {filesIn, folder as project} from '../support/library.js'

const task = '- [ ] a\n'
const tasks = (...names) => Object.fromEntries(names.map((name) => [name, task]))
const env = {GIT_CONFIG_GLOBAL: '/dev/null', GIT_CONFIG_NOSYSTEM: '1', XDG_CONFIG_HOME: '/dev/null'}
// A hook that runs the tests has set `GIT_DIR` and the like.
const git = (cwd, ...args) => execFileSync('git', args, {cwd, env: {PATH: process.env.PATH, ...env}, encoding: 'utf8'})

beforeEach(() => {
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value)
})
afterEach(() => vi.unstubAllEnvs())

describe('ignoring', () => {
  test('agrees with git on generated trees', () => {
    const pick = (...values) => fc.constantFrom(...values)
    const folder = fc.array(pick('a', 'b', 'build', '[x] y'), {maxLength: 3})
    const file = fc.tuple(folder, pick('a.md', 'b.md', 'B.md', '#c.md', 'é.md')).map((parts) => parts.flat().join('/'))
    const part = pick(
      'a',
      'b',
      'build',
      'build',
      '*',
      '**',
      '?',
      '[ab]',
      '\\[x] y',
      '*.md',
      'b.md',
      '\\#c.md',
      '?.md',
      'é.md',
      '[!a].md'
    )
    const rule = fc
      .tuple(pick('', '', '!'), pick('', '', '/'), fc.array(part, {minLength: 1, maxLength: 2}), pick('', '', '/', ' '))
      .map(([not, start, parts, end]) => not + start + parts.join('/') + end)
    const rules = fc.tuple(fc.array(rule, {maxLength: 4}), pick('\n', '\r\n')).map(([all, end]) => all.join(end))
    const tree = fc.record({
      files: fc.array(file, {minLength: 25, maxLength: 30}),
      ignores: fc.array(
        fc.tuple(
          folder.map((parts) => parts.slice(1)),
          rules
        ),
        {minLength: 2, maxLength: 6}
      ),
      exclude: rules,
      tracked: fc.nat(3)
    })
    const {cwd, path, write, load} = project()
    const samples = fc.sample(tree, {seed: Number(process.env.SEED ?? 1), numRuns: 25 * Number(process.env.FUZZ ?? 1)})

    const expected = samples.flatMap(({files, ignores, exclude, tracked}, index) => {
      const root = String(index)
      git(cwd, 'init', '-q', '--template=', root)
      for (const name of files) write(`${root}/${name}`, task)
      for (const [parts, text] of ignores) write([root, ...parts, '.gitignore'].join('/'), text)
      write(`${root}/.git/info/exclude`, exclude)
      if (tracked > 0) git(path(root), '--literal-pathspecs', 'add', '-f', ...files.slice(0, tracked))
      const listed = git(path(root), 'ls-files', '-zco', '--exclude-standard').split('\0')
      return listed.filter((name) => name.endsWith('.md')).map((name) => `${root}/${name}`)
    })

    expect(expected.length).toBeGreaterThan(samples.length * 5)
    for (const input of ['.', '**/*.md']) expect(filesIn(load({paths: [input]})).sort()).toEqual(expected.sort())
    // After a long run, this takes more time than a hook has.
    rmSync(cwd, {recursive: true})
  }, 600_000)

  test('a nearer file takes a folder back, but nothing in an ignored folder, with git or without', () => {
    const {cwd, load} = project({
      '.gitignore': 'build/\nx.md\n',
      'build/.gitignore': '!a.md\n',
      'docs/.gitignore': '!build/\n',
      ...tasks('build/a.md', 'docs/build/a.md', 'docs/build/x.md', 'docs/build/deep/a.md')
    })
    git(cwd, 'init', '-q')
    for (const PATH of [process.env.PATH, '']) {
      vi.stubEnv('PATH', PATH)
      expect(filesIn(load())).toEqual(['docs/build/a.md', 'docs/build/deep/a.md'])
    }
  })

  test("takes the user's excludes, and those of the repository in a linked worktree", () => {
    const {cwd, path, write, load} = project({mine: 'a.md\n'})
    git(cwd, 'init', '-q', 'main')
    git(path('main'), 'config', 'core.excludesFile', path('mine'))
    git(path('main'), '-c', 'user.name=a', '-c', 'user.email=a@example.com', 'commit', '-qm', 'a', '--allow-empty')
    git(path('main'), 'worktree', 'add', '-q', '../linked')
    write('main/.git/info/exclude', 'b.md\n')
    for (const name of ['a', 'b', 'c']) write(`linked/${name}.md`, task)
    expect(filesIn(load({paths: ['linked']}))).toEqual(['linked/c.md'])
  })

  test('outside a repository, nothing above the working folder counts, nor does an unreadable file', () => {
    const {path, load} = project({
      '.gitignore': '*.md\n',
      'docs/.gitignore': 'b.md\n',
      ...tasks('docs/x/a.md', 'docs/x/b.md')
    })
    mkdirSync(path('docs/x/.gitignore'))
    const result = load({cwd: path('docs'), paths: ['x']})
    expect([result.messages, filesIn(result)]).toEqual([[], ['x/a.md']])
  })

  test('runs nothing that the config of a repository names', () => {
    const {cwd, path, write, load} = project({'.gitignore': '*.md\n', ...tasks('a.md', 'b.md')})
    write('monitor', `#!/bin/sh\ntouch "${path('ran')}"\n`)
    chmodSync(path('monitor'), 0o755)
    git(cwd, 'init', '-q')
    git(cwd, 'add', '-f', 'a.md')
    git(cwd, 'config', 'core.fsmonitor', path('monitor'))
    expect([filesIn(load()), existsSync(path('ran'))]).toEqual([['a.md'], false])
    git(cwd, 'ls-files')
    expect(existsSync(path('ran'))).toBe(true)
  })
})

test.each([
  ['app/(docs)/*.md', ['app/(docs)/a.md', 'app/(docs)/link.md']],
  ['*/(docs)/a.*', ['app/(docs)/a.md']],
  ['**/(docs)/[id]/*', ['app/(docs)/[id]/b.md']],
  ['./app/(docs)/[id]/*.md', ['app/(docs)/[id]/b.md']],
  ['app/docs/@(c|d).md', ['app/docs/c.md']],
  ['{app/docs,other}/*.md', ['app/docs/c.md']]
])('the glob %s', (pattern, expected) => {
  const {load, path} = project(tasks('app/(docs)/a.md', 'app/(docs)/[id]/b.md', 'app/docs/c.md', 'target.txt'))
  symlinkSync('../../target.txt', path('app/(docs)/link.md'))
  symlinkSync('nowhere', path('app/(docs)/broken.md'))
  symlinkSync('..', path('app/(docs)/circle'))
  expect(filesIn(load({paths: [pattern]}))).toEqual(expected)
})

describe('a folder', () => {
  const tree = {
    '.git/x.md': task,
    '.gitignore': 'build/\n*.tmp.md\n',
    '.github/pr.md': task,
    '.obsidian/plugin.md': task,
    '.trash/old.md': task,
    'a.md': task,
    'a.tmp.md': task,
    'build/b.md': task,
    'node_modules/x/c.md': task,
    'docs/.gitignore': '!keep.tmp.md\n/d.md\n',
    'docs/d.md': task,
    'docs/keep.tmp.md': task,
    'docs/x.tmp.md': task,
    'docs/e.MDX': task,
    'docs/f.tick': '- a',
    'docs/g.json': json,
    'package.json': '{"name": 1,}',
    'notes.txt': task
  }

  test.each([
    ['.', ['.github/pr.md', 'a.md', 'docs/e.MDX', 'docs/f.tick', 'docs/g.json', 'docs/keep.tmp.md']],
    ['docs a.md ./a.md', ['docs/e.MDX', 'docs/f.tick', 'docs/g.json', 'docs/keep.tmp.md', 'a.md']],
    ['**/*.md', ['.github/pr.md', 'a.md', 'docs/keep.tmp.md']],
    ['build a.tmp.md notes.txt', ['build/b.md', 'a.tmp.md', 'notes.txt']]
  ])('%s', (paths, expected) => {
    const result = project(tree).load({paths: paths.split(' ')})
    expect([filesIn(result), result.messages]).toEqual([expected, []])
  })
})
