import {describe, expect, test} from 'vitest'
import {plan, task} from '../command/samples.js'
import {finished, project} from '../support/command.js'

describe('usage', () => {
  test('help, with examples, and the version', () => {
    const {run} = project()
    expect(run('--help')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('checklist done plan.md:12'),
      stderr: ''
    })
    expect(run('list --help').stdout).toMatch(/--ready[\s\S]*--today[\s\S]*Examples/)
    expect(run('--version')).toEqual({status: 0, stdout: expect.stringMatching(/^\d+\.\d+\.\d+\n$/), stderr: ''})
  })

  test.each([
    ['lsit', "unknown command 'lsit'"],
    ['json', 'Missing input'],
    ['json plan.md --scope file', 'section, document'],
    ['list plan.md --today 01/07/2027', 'ambiguous'],
    ['json nope.md', 'nope.md: No such file'],
    ['json *.txt', 'No file matches'],
    ['json binary.md', 'binary data'],
    ['json mixed.md', 'mixed.md:2:7: Unexpected byte that is not UTF-8'],
    ['json bad.mdx', 'bad.mdx:1:'],
    ['markdown comma.json', 'comma.json:1:9: Cannot parse as JSON: trailing comma'],
    ['markdown invalid.json', 'invalid.json:1:1: Unexpected missing `$spec`'],
    ['html plan.md bad.mdx', 'use --out'],
    ['tick plan.md --out plan.md', 'Cannot use `plan.md` for --out'],
    ['check plan.md --rule nope', '`malformed-field`'],
    ['summary plan.md --write --check', 'cannot be used with'],
    ['done plan.md', 'expected either FILE:LINE or FILE with --id'],
    ['done plan.md:1', 'Cannot find a task on line 1'],
    ['done invalid.json --id 1', 'Cannot edit JSON'],
    ['undo twice.md --id 1', 'line 2 `a`, line 4 `b`']
  ])('`%s` ends with 2 and one line', (command, cause) => {
    const files = {
      'plan.md': plan,
      'binary.md': Buffer.from([137, 80, 0, 0, 0, 0, 1, 2, 3]),
      'mixed.md': Buffer.concat([Buffer.from('# Café\n- [ ] '), Buffer.from([0xe9])]),
      'bad.mdx': '- [ ] a {',
      'comma.json': '{"a": 1,}',
      'invalid.json': '{}'
    }
    const {status, stdout, stderr} = project({...files, 'twice.md': '# A\n- [ ] a\n# B\n- [ ] b'}).run(command)
    expect({status, stdout}).toEqual({status: 2, stdout: ''})
    expect(stderr).toMatch(/^checklist: .*\n$/)
    expect(stderr).toContain(cause)
  })
})

describe('the terminal', () => {
  const evil = 'a\u001B[2J\u0007\u009B&#27;'

  test.each([
    'json .',
    'markdown .',
    'tick .',
    'html .',
    'status .',
    'list .',
    'list . --json',
    'check . --require-done',
    'summary . --open-tasks',
    `done ${evil}.md:2`
  ])('`%s` prints no control character', (command) => {
    const {stdout, stderr} = project({
      [`${evil}.md`]: `# ${evil}\n- [ ] ${evil} [a:x\u001B] [dd:\u001B] [tags:\u001B]\n`
    }).run(command)
    expect(stdout + stderr).toContain('\\u001b')
    expect((stdout + stderr).replaceAll('\n', '')).not.toMatch(/\p{Cc}/u)
  })

  test('color is off for a pipe, and NO_COLOR outranks FORCE_COLOR', () => {
    const {run} = project({'plan.md': plan})
    expect(
      [{}, {FORCE_COLOR: '1'}, {FORCE_COLOR: '1', NO_COLOR: '1'}].map((env) =>
        run('status .', {env}).stdout.includes('\u001B[')
      )
    ).toEqual([false, true, false])
  })

  test('a closed pipe ends quietly', async () => {
    const child = project({'a.md': task.repeat(20_000)}).start('list a.md')
    child.stdout.once('data', () => child.stdout.destroy())
    expect(await finished(child)).toEqual({status: 0, stderr: ''})
  })

  test('a long run shows a progress line on a terminal, and clears it', () => {
    const {run} = project({
      'a.md': task,
      'b.md': task,
      'slow-terminal.mjs': 'process.stderr.isTTY = true; let now = 0; performance.now = () => (now += 1000)'
    })
    expect(run('list .', {node: ['--import', './slow-terminal.mjs'], env: {TERM: 'xterm'}}).stderr).toBe(
      '\rFile 1 of 2\rFile 2 of 2\r\u001B[K'
    )
  })
})

test.each([
  ['--state open', 'Build Ship'],
  ['--state done,cancelled', 'Café Drop'],
  ['--state blocked', 'Ship'],
  ['--ready', 'Build'],
  ['--overdue --today 2027-03-01', 'Ship'],
  ['--assignee raj --assignee ana', 'Café Ship'],
  ['--tag ops', 'Café'],
  ['--priority high', 'Build'],
  ['--due 2027-03-01', 'Build'],
  ['--due-before 2027-03-01', 'Ship'],
  ['--due-after 2027-02-01', 'Build'],
  ['--sort due', 'Ship Build Café Drop'],
  ['--sort priority,text', 'Build Café Drop Ship']
])('`list %s`', (flags, expected) => {
  expect(
    JSON.parse(project({'plan.md': plan}).run(`list plan.md --json ${flags}`).stdout)
      .map(({text}) => text)
      .join(' ')
  ).toBe(expected)
})
