import {spawnSync} from 'node:child_process'
import {chmodSync, readFileSync, symlinkSync} from 'node:fs'
import {join} from 'node:path'
import remarkLintChecklist from 'remark-lint-checklist'
import remarkStringify from 'remark-stringify'
import {VFile} from 'vfile'
import {reporterJson} from 'vfile-reporter-json'
import {describe, expect, test} from 'vitest'
import {environment, project, root} from '../support/command.js'
import {lines, parser} from '../support/pipeline.js'

describe('`check --fix`', () => {
  test('mends what one mend shows, and keeps the line ends', () => {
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

test('the pre-commit hook of the docs checks what is staged, in a real repository', () => {
  const {cwd, write, path} = project({'.gitignore': 'node_modules'})
  symlinkSync(join(root, 'node_modules'), path('node_modules'))
  const git = (...parameters) =>
    spawnSync(
      'git',
      [
        '-c',
        'user.name=test',
        '-c',
        'user.email=test@example.com',
        '-c',
        'commit.gpgsign=false',
        '-c',
        'core.hooksPath=.git/hooks',
        ...parameters
      ],
      {cwd, env: environment(), encoding: 'utf8'}
    )
  git('init', '--quiet')
  write('.git/hooks/pre-commit', /```sh\n(#![\s\S]*?)```/.exec(page)[1])
  chmodSync(path('.git/hooks/pre-commit'), 0o755)

  write('my plan.md', '- [ ] a [dd:soon]\n')
  git('add', '.')
  write('my plan.md', '- [ ] a [dd:2027-03-01]\n')
  expect(git('commit', '--message=a')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/my plan.md\n.*malformed-field/)
  })
  git('add', '.')
  write('my plan.md', '- [ ] a [dd:soon]\n')
  expect(git('commit', '--message=a').status).toBe(0)
})
