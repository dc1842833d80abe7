import {execFileSync, spawnSync} from 'node:child_process'
import {chmodSync, existsSync, mkdirSync, rmSync, symlinkSync} from 'node:fs'
import fc from 'fast-check'
import {describe, expect, test} from 'vitest'
import {bin, project} from '../support/command.js'

const task = '- [ ] a\n'
const tasks = (...names) => Object.fromEntries(names.map((name) => [name, task]))
const filesOf = ({stdout}) => JSON.parse(stdout).map(({file}) => file)
const env = {GIT_CONFIG_GLOBAL: '/dev/null', GIT_CONFIG_NOSYSTEM: '1', XDG_CONFIG_HOME: '/dev/null'}
// A hook that runs the tests has set `GIT_DIR` and the like.
const git = (cwd, ...args) => execFileSync('git', args, {cwd, env: {PATH: process.env.PATH, ...env}, encoding: 'utf8'})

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
    const {cwd, path, write, run} = project()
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
    for (const input of ['.', '**/*.md'])
      expect(filesOf(run(`list --json ${input}`, {env})).sort()).toEqual(expected.sort())
    // After a long run, this takes more time than a hook has.
    rmSync(cwd, {recursive: true})
  }, 600_000)

  test('a nearer file takes a folder back, but nothing in an ignored folder, with git or without', () => {
    const {cwd, run} = project({
      '.gitignore': 'build/\nx.md\n',
      'build/.gitignore': '!a.md\n',
      'docs/.gitignore': '!build/\n',
      ...tasks('build/a.md', 'docs/build/a.md', 'docs/build/x.md', 'docs/build/deep/a.md')
    })
    git(cwd, 'init', '-q')
    for (const PATH of [process.env.PATH, ''])
      expect(filesOf(run('list --json .', {env: {...env, PATH}}))).toEqual(['docs/build/a.md', 'docs/build/deep/a.md'])
  })

  test("takes the user's excludes, and those of the repository in a linked worktree", () => {
    const {cwd, path, write, run} = project({mine: 'a.md\n'})
    git(cwd, 'init', '-q', 'main')
    git(path('main'), 'config', 'core.excludesFile', path('mine'))
    git(path('main'), '-c', 'user.name=a', '-c', 'user.email=a@example.com', 'commit', '-qm', 'a', '--allow-empty')
    git(path('main'), 'worktree', 'add', '-q', '../linked')
    write('main/.git/info/exclude', 'b.md\n')
    for (const name of ['a', 'b', 'c']) write(`linked/${name}.md`, task)
    expect(filesOf(run('list --json linked', {env}))).toEqual(['linked/c.md'])
  })

  test('outside a repository, nothing above the working folder counts, nor does an unreadable file', () => {
    const {path} = project({
      '.gitignore': '*.md\n',
      'docs/.gitignore': 'b.md\n',
      ...tasks('docs/x/a.md', 'docs/x/b.md')
    })
    mkdirSync(path('docs/x/.gitignore'))
    const result = spawnSync(process.execPath, [bin, 'list', '--json', 'x'], {cwd: path('docs'), encoding: 'utf8'})
    expect([result.status, filesOf(result)]).toEqual([0, ['x/a.md']])
  })

  test('runs nothing that the config of a repository names', () => {
    const {cwd, path, write, run} = project({'.gitignore': '*.md\n', ...tasks('a.md', 'b.md')})
    write('monitor', `#!/bin/sh\ntouch "${path('ran')}"\n`)
    chmodSync(path('monitor'), 0o755)
    git(cwd, 'init', '-q')
    git(cwd, 'add', '-f', 'a.md')
    git(cwd, 'config', 'core.fsmonitor', path('monitor'))
    expect([filesOf(run('list --json .', {env})), existsSync(path('ran'))]).toEqual([['a.md'], false])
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
  const {run, path} = project(tasks('app/(docs)/a.md', 'app/(docs)/[id]/b.md', 'app/docs/c.md', 'target.txt'))
  symlinkSync('../../target.txt', path('app/(docs)/link.md'))
  symlinkSync('nowhere', path('app/(docs)/broken.md'))
  symlinkSync('..', path('app/(docs)/circle'))
  expect(filesOf(run(['list', '--json', pattern]))).toEqual(expected)
})

test('a run that finds no file says so', () => {
  expect(project({'package.json': '{}'}).run('check .')).toEqual({
    status: 0,
    stdout: '',
    stderr: expect.stringContaining('No files found')
  })
})

describe('--encoding', () => {
  const bytes = (text) => Buffer.from(text, 'latin1')

  test.each([
    ['cp1251', '\xD7\xE0\xE9', 'Чай'],
    ['ISO-8859-16', '\xAA', 'Ș'],
    // Both spellings of one character, and a second byte that is a backslash.
    ['sjis', '\x87\x90\x81\xE0\x95\x5C', '≒≒表'],
    // These two can be read, but the standard does not write them.
    ['euc-jp', '\x8F\xB0\xA1', '丂'],
    ['big5', '\x88\x62\x87\x40', 'Ê̄䏰'],
    ['gb18030', '\x80\x94\x39\xFC\x36', '€😀'],
    ['iso-2022-jp', '\x1B$@F|K\\\x1B(B', '日本']
  ])('%s is read, and an edit changes only its own bytes', (label, written, text) => {
    const {run, read} = project({'a.md': bytes(`- [ ] ${written} [dd:2027-03-01] [recur:daily]\r\n\r\n${written}`)})
    const {stdout, stderr} = run(`done a.md:1 --encoding ${label} --today 2027-03-01`)
    expect([stdout, stderr]).toEqual([expect.stringContaining(`[x] ${text} `), expect.stringContaining('Added')])
    expect(read('a.md', 'latin1')).toMatch(/^- \[x\] /)
    const [first, , , last] = read('a.md', 'latin1').split('\r\n')
    expect([first, last]).toEqual([`- [x] ${written} [dd:2027-03-01] [recur:daily]`, written])
    expect(run(`list a.md --state open --encoding ${label}`).stdout).toContain(`[ ] ${text} `)
  })

  test('what the encoding lacks is written as a reference, and the summary is then fresh', () => {
    const {run, read} = project({'a.md': bytes('# Task summary\n\n# \xFE\n\n- [ ] a\n')})
    expect(run('summary a.md --write --encoding koi8-r').status).toBe(0)
    expect(read('a.md', 'latin1')).toContain('[\xFE](#\xDE) &#8212; 0/1')
    expect(run('summary a.md --check --encoding koi8-r').status).toBe(0)
  })

  test('leaves Unicode as it is, and is named by the note on a guess', () => {
    const {run} = project({'a.md': '- [ ] é\n', 'b.md': bytes('- [ ] \xD7\n')})
    expect(run('list . --encoding windows-1251')).toMatchObject({stdout: 'a.md:1 [ ] é\nb.md:1 [ ] Ч\n', stderr: ''})
    expect(run('list .').stderr).toMatch(/^b.md: .*Windows-1252.*--encoding/)
  })

  test.each([
    ['klingon', 'Unexpected encoding `klingon`'],
    ['iso-2022-kr', 'Unexpected encoding'],
    ['shift_jis', 'a.md:1:7: Unexpected byte that is not `shift_jis`'],
    ['utf8', 'a.md:1:7: Unexpected byte that is not UTF-8']
  ])('%s is refused', (label, cause) => {
    expect(project({'a.md': bytes('- [ ] \x81\n')}).run(`done a.md:1 --encoding ${label}`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(cause)
    })
  })
})

test('no value or word is taken for --version', () => {
  const {run} = project({'a.md': task})
  for (const title of ['-very good', '--version'])
    expect(run(['html', 'a.md', '--title', title]).stdout).toContain(`<title>${title}<`)
  expect(run('check a.md -verbose')).toEqual({status: 2, stdout: '', stderr: "checklist: unknown option '-verbose'\n"})
  expect(run('check -v').stdout).toMatch(/^\d+\.\d+\.\d+\n$/)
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
