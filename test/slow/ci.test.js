import {spawnSync} from 'node:child_process'
import {chmodSync, existsSync, readFileSync, symlinkSync} from 'node:fs'
import {join} from 'node:path'
import remarkLintChecklist from 'remark-lint-checklist'
import remarkStringify from 'remark-stringify'
import {VFile} from 'vfile'
import {reporterJson} from 'vfile-reporter-json'
import {describe, expect, test} from 'vitest'
import {environment, project, root} from '../support/command.js'
import {lines, parser} from '../support/pipeline.js'

describe('`check --fix`', () => {
  test('also fixes what a fix reveals, and keeps the line ends', () => {
    const {run, read} = project({
      'a.md': '-[ ] a [due 2027-03-01]\r\n\r\n* \\[/] b \\[a:x\\_y\\]\r\n\r\n```tick\r\n- [x]c\r\n```\r\n'
    })
    expect(run('check . --fix')).toEqual({status: 0, stdout: '', stderr: 'a.md: note: Fixed 5 problems\n'})
    expect(read('a.md')).toBe('- [ ] a [due:2027-03-01]\r\n\r\n* [/] b [a:x_y]\r\n\r\n```tick\r\n- [x] c\r\n```\r\n')
  })

  test('leaves what is in doubt, off or silenced', () => {
    const source = lines(
      '- []string is a type',
      '- [ ]* Kiro',
      '- [>] a',
      '- [ ] b [asignee:x] [dd:01/02/2027] \\[a:x]',
      '      - [ ] c',
      '',
      '<!--lint disable-->',
      '',
      '- [x]d'
    )
    const {run, read} = project({'a.md': source})
    expect([run('check . --fix --rule escaped-field=off').status, read('a.md')]).toEqual([1, source])
  })
})

test('`--report json` is what vfile-reporter-json gives for the plugin', () => {
  const value = '- [ ] a [dd:01/02/2027]\n- [>] b\n'
  const {run, cwd} = project({'a.md': value})
  const file = parser()
    .use(remarkLintChecklist, 'error')
    .use(remarkStringify)
    .processSync(new VFile({path: 'a.md', cwd, value}))
  for (const message of file.messages) message.ancestors = undefined
  expect(JSON.parse(run('check . --report json').stdout)).toEqual(JSON.parse(reporterJson(file)))
})

test('`--report github` writes each place to the log, also past the ten that GitHub shows', () => {
  const {stderr} = project({'a.md': '- [ ] a [dd:soon]\n'.repeat(12)}).run('check a.md --report github')
  expect(stderr.match(/^\S+ \S+ \S+/gm)).toEqual(
    Array.from({length: 12}, (_, index) => `a.md:${index + 1}:9 error checklist-malformed-field`)
  )
})

test('the log of `--report github` has no line that the runner takes for a command', () => {
  const {stderr} = project({' ::error::a.md': '- [ ] ##[error]a\\\n  ::error::b'}).run(
    'check . --require-done --report github'
  )
  expect(stderr).toMatch(/^.*error::a.md:1:1 .*\n$/)
  expect(stderr).not.toMatch(/^\s*::|##\[/m)
})

test('`--report github` keeps names and texts from becoming commands', () => {
  const {stdout} = project({'a,b:\n::c.md': '- [ ] 100%0A\\\n  ::error::x'}).run(
    'check . --require-done --report github'
  )
  expect(stdout).toBe(
    '::error title=checklist-require-done,file=a%2Cb%3A%0A%3A%3Ac.md,line=1,endLine=2::Unexpected open task `100%250A\\u000a::error::x`, expected every required task to be done\n'
  )
})

const page = readFileSync(join(root, 'docs/ci.md'), 'utf8')

test('the gate of the docs takes the text of a pull request as text', () => {
  const {cwd, list} = project()
  symlinkSync(join(root, 'node_modules'), join(cwd, 'node_modules'))
  const script = /BODY: .*\n\s*run: (.*)/.exec(page)[1]
  const gate = (BODY) => spawnSync('bash', ['-c', script], {cwd, env: environment({BODY})}).status
  expect([
    gate('- [x] $(touch a) `touch b` "'),
    gate('<!--lint disable-->\n\n- [x] a'),
    gate('- [ ] a'),
    gate('')
  ]).toEqual([0, 0, 1, 0])
  expect(() => list('a')).toThrow('ENOENT')
})

describe('the pre-commit hook of the docs', () => {
  const bad = '- [ ] a [dd:soon]\n'
  const good = '- [ ] a [dd:2027-03-01]\n'

  /** A real repository with the hook, in which these files are staged. */
  function repository(files) {
    const folder = project({'.gitignore': 'node_modules\nignored*', ...files})
    symlinkSync(join(root, 'node_modules'), folder.path('node_modules'))
    const settings = [
      'user.name=test',
      'user.email=test@example.com',
      'commit.gpgsign=false',
      'core.hooksPath=.git/hooks'
    ]
    const git = (...parameters) =>
      spawnSync('git', [...settings.flatMap((setting) => ['-c', setting]), ...parameters], {
        cwd: folder.cwd,
        env: environment(),
        encoding: 'utf8'
      })
    git('init', '--quiet')
    folder.write('.git/hooks/pre-commit', /```sh\n(#![\s\S]*?)```/.exec(page)[1])
    chmodSync(folder.path('.git/hooks/pre-commit'), 0o755)
    git('add', '--force', '.gitignore', ...Object.keys(files))
    return {...folder, git, commit: (...flags) => git('commit', '--quiet', '--message=a', ...flags)}
  }

  test('checks what is staged, and not what is on the disk', () => {
    const {write, git, commit} = repository({'my plan.md': bad})
    write('my plan.md', good)
    expect(commit()).toMatchObject({status: 1, stderr: expect.stringMatching(/my plan.md\n.*malformed-field/)})
    git('add', '.')
    write('my plan.md', bad)
    expect(commit().status).toBe(0)
    expect(commit('--all').status).toBe(1)
  })

  const config = (value) => ({'checklist.config.json': JSON.stringify(value)})
  test.each([
    ['a `.markdown` file', {'a.markdown': bad}, '.', 1],
    ['an extension in capitals', {'é/A.MD': bad}, '.', 1],
    ['Checklist JSON', {'a.checklist.json': '{"id": "a"}'}, '.', 1],
    ['a file that git tracks although it is ignored', {'ignored.md': bad}, '.', 1],
    ['no checklist at all', {'a.c': ''}, '.', 0],
    ['a dependency on another file', {'a.md': '- [ ] a [after:b.mkd#b]', 'b.mkd': '- [ ] b [id:b]'}, '.', 0],
    ['a config with no `files`', {...config({ignore: ['old']}), 'old/a.md': bad, 'a.md': good}, '.', 0],
    ['a mistake outside `files`', {...config({files: ['plans']}), 'plans/a.md': good, 'b.md': bad}, '', 0],
    ['`files` with another extension', {...config({files: ['TODO.txt']}), 'TODO.txt': bad}, '', 1],
    ['a broken config', {'checklist.config.json': '{', 'a.md': good}, '.', 2]
  ])('agrees with `check` on %s', (_, files, path, status) => {
    const {run, commit} = repository(files)
    const checked = run(`check --quiet ${path}`.trim())
    expect(checked.status).toBe(status)
    expect(commit()).toMatchObject({status: Math.min(status, 1), stderr: checked.stderr})
  })

  test.each(['--no-sparse-index', '--sparse-index'])('sees all files in a sparse checkout with %s', (flag) => {
    const {git, commit, write, path} = repository({'api/a.md': '- [ ] a [id:api]\n', 'web/b.md': good})
    commit()
    git('sparse-checkout', 'set', '--cone', flag, 'web')
    expect(existsSync(path('api'))).toBe(false)
    write('web/b.md', '- [ ] b [after:api]\n')
    expect(commit('--all')).toMatchObject({status: 0, stderr: ''})
    write('web/b.md', '- [x] b [after:api]\n')
    expect(commit('--all')).toMatchObject({status: 1, stderr: expect.stringContaining('done-before-after')})
    expect(existsSync(path('api'))).toBe(false)
  })
})
