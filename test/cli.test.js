import {spawnSync} from 'node:child_process'
import {chmodSync, lstatSync, statSync, symlinkSync} from 'node:fs'
import {describe, expect, test} from 'vitest'
import {bin, finished, project} from './support/command.js'
import {checklist, checklistsOf, lines} from './support/pipeline.js'

// The usual run of each command is in docs/cli.md, which docs.test.js runs.

const plan = lines(
  '# Plan',
  '',
  '- [x] Café [a:ana] [tags:ops]',
  '- [ ] Build [id:b] [dd:2027-03-01] [pri:2]',
  '- [/] Ship [after:b] [a:Raj] [dd:2027-02-01]',
  '- [-] Drop'
)
const json = JSON.stringify(checklist([{id: '1', text: 'a'}]), undefined, 2)
const task = '- [ ] a\n'
const filesOf = ({stdout}) => JSON.parse(stdout).map(({file}) => file)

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

describe('finding files', () => {
  const tree = {
    '.git/x.md': task,
    '.gitignore': 'build/\n*.tmp.md\n',
    '.github/pr.md': task,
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
    const result = project(tree).run(`list --json ${paths}`)
    expect([filesOf(result), result.stderr]).toEqual([expected, ''])
  })

  test('one bad file does not stop the others', () => {
    const result = project({'a.checklist.json': '{', 'b.md': task}).run('list --json . missing.md')
    expect([result.status, filesOf(result), result.stderr.trim().split('\n').length]).toEqual([2, ['b.md'], 2])
  })

  test.each([
    ['', task],
    ['', `\`\`\`json\n[${json}]\n\`\`\`\n`],
    ['', '-- Title\n- a'],
    [' --from tick', '- a']
  ])('standard input%s: %j', (flags, input) => {
    expect(JSON.parse(project().run(`json -${flags}`, {input}).stdout)[0].items).toEqual([{id: '1', text: 'a'}])
  })
})

describe('encodings', () => {
  const text = '# Task summary\r\n# Café\r\n- [ ] “5 €” [a:zoë]\r\n'
  const legacy = {'“': '\x93', '”': '\x94', '€': '\x80', '—': '\x97'}

  test.each([
    ['UTF-8 with a mark', (value) => Buffer.from(`\uFEFF${value}`)],
    ['UTF-16 LE', (value) => Buffer.from(`\uFEFF${value}`, 'utf16le')],
    ['UTF-16 BE', (value) => Buffer.from(`\uFEFF${value}`, 'utf16le').swap16()],
    ['UTF-16 with no mark', (value) => Buffer.from(value, 'utf16le')],
    [
      'Windows-1252',
      (value) =>
        Buffer.from(
          value.replace(/[“”€—]/g, (character) => legacy[character]),
          'latin1'
        )
    ]
  ])('%s is read alike, and kept by edits', (name, encode) => {
    const {run, read} = project({'a.md': encode(text)})
    const {stdout, stderr} = run('json a.md')
    expect(JSON.parse(stdout)).toEqual(checklistsOf(text))
    expect(stderr.includes('Windows-1252')).toBe(name === 'Windows-1252')
    expect([run('done a.md:3').status, run('summary a.md --write').status]).toEqual([0, 0])
    expect(read('a.md', null)).toEqual(
      encode(
        text
          .replace('[ ]', '[x]')
          .replace('# Café', '\r\nTotal: 1/1 (100%)\r\n\r\n* [Café](#café) — 1/1 (100%)\r\n\r\n# Café')
      )
    )
  })
})

describe('--out', () => {
  test('no id steers a write outside, and no output overwrites another', () => {
    const ids = ['../../x', '/etc/x', 'X', '..', 'con', 'é'.repeat(300)]
    const {run, list} = project({'in.json': JSON.stringify(ids.map((id) => checklist([{id: '1', text: id}], {id})))})
    expect(run('json in.json --out out/deep')).toEqual({status: 0, stdout: '', stderr: ''})
    expect(list()).toEqual([
      'in.json',
      ...['X-1', '_con', 'checklist', 'etc-x', 'x', 'é'.repeat(50)].map((name) => `out/deep/${name}.checklist.json`)
    ])
  })

  test('keeps the layout of the inputs', () => {
    const {run, list} = project({'docs/a/plan.md': task, 'docs/b/plan.md': task, 'docs/b/plan.tick': '- a'})
    expect(run('html docs --out site').status).toBe(0)
    expect(list('site')).toEqual(['a/plan.html', 'b/plan-1.html', 'b/plan.html'])
  })

  test('writes neither over an input nor through a link', () => {
    const {run, read, path} = project({'plan.md': plan, 'out/other': '', victim: 'safe'})
    symlinkSync('../victim', path('out/plan.md'))
    expect(run('markdown plan.md --out .')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('it is an input')
    })
    expect(run('markdown plan.md --out out')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('symbolic link')
    })
    expect([read('plan.md'), read('victim')]).toEqual([plan, 'safe'])
  })
})

test('`html` is sanitized, and shows the content of components', () => {
  const {run} = project({
    'a.md': '<script>alert(1)</script>\n\n- [ ] <img src=x onerror=alert(1)> [b](javascript:alert(1)) <kbd>c</kbd>',
    'b.mdx': 'import X from "x"\n\n<X>\n- [ ] inside {alert(1)}\n</X>'
  })
  expect(run('html a.md').stdout).toMatch(/^<!doctype html>(?![\s\S]*alert)[\s\S]*<style>[\s\S]*<kbd>c<\/kbd>/)
  expect(run('html b.mdx').stdout).toMatch(/^(?![\s\S]*(?:alert|import X))[\s\S]*>inside</)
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

test('JSON with no `$spec` on standard input is not taken for Markdown', () => {
  expect(project().run('check -', {input: '{"id": "a"}'})).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('missing `$spec`')
  })
})

test('a group is not counted as overdue', () => {
  expect(JSON.parse(project().run('status - --json', {input: '- g [dd:2020-01-01]\n  - [ ] a'}).stdout)).toMatchObject([
    {total: 1, overdue: 0}
  ])
})

test('`list` gives the lines of JSON items', () => {
  expect(project({'a.json': json}).run('list a.json').stdout).toBe('a.json:6 [ ] a\n')
})

test.each([
  ['clean.md', 0, ''],
  ['bad.md --rule malformed-field=warn', 0, 'warning'],
  ['bad.md --rule malformed-field=warn --frail', 1, 'warning'],
  ['silenced.md', 0, ''],
  ['bad.tick', 1, '1:5-1:12'],
  ['clean.md --gfm-only --require-done', 0, ''],
  ['clean.md --require-done', 1, 'checklist-require-done'],
  ['recurring.json', 0, ''],
  ['recurring.json --require-done', 1, 'checklist-require-done'],
  ['bad.md missing.md', 2, 'checklist-malformed-field']
])('`check %s`', (flags, status, message) => {
  const bad = '- [ ] a [pri:9]\n'
  const recurring = JSON.stringify(checklist([{id: '1', text: 'a', recur: 'FREQ=DAILY'}]))
  const files = {
    'clean.md': '- [x] a\n- [] b\n',
    'bad.md': bad,
    'silenced.md': `<!--lint disable-->\n\n${bad}`,
    'bad.tick': '- a [pri:9]',
    'recurring.json': recurring
  }
  expect(project(files).run(`check ${flags}`)).toEqual({
    status,
    stdout: '',
    stderr: message ? expect.stringContaining(message) : ''
  })
})

describe('edits', () => {
  test('keep the file mode and symbolic links, and leave nothing behind', () => {
    const {run, read, path, list} = project({'real/a.md': task})
    chmodSync(path('real/a.md'), 0o640)
    symlinkSync('real/a.md', path('link.md'))
    expect(run('done link.md:1').status).toBe(0)
    expect([
      read('real/a.md'),
      statSync(path('real/a.md')).mode & 0o777,
      lstatSync(path('link.md')).isSymbolicLink()
    ]).toEqual(['- [x] a\n', 0o640, true])
    expect(list()).toEqual(['link.md', 'real/a.md'])
  })

  test('at the same time lose nothing, though each moves the lines', async () => {
    const numbers = Array.from({length: 8}, (_, index) => index)
    const line = (box, number, rest) => `- [${box}] t${number} ${rest}`
    const {start, read} = project({
      'a.md': lines(...numbers.map((number) => line(' ', number, `[id:t${number}] [recur:daily] [dd:2027-03-01]`)))
    })
    const results = await Promise.all(numbers.map((number) => finished(start(`done a.md --id t${number} --quiet`))))
    expect(results).toEqual(numbers.map(() => ({status: 0, stderr: ''})))
    expect(read('a.md')).toBe(
      lines(
        ...numbers.flatMap((number) => [
          line('x', number, `[id:t${number}] [recur:daily] [dd:2027-03-01]`),
          line(' ', number, '[recur:daily] [dd:2027-03-02]')
        ])
      )
    )
  })

  test('take lines as they were before the command, and all or none for a file', () => {
    const {run, read} = project({'a.tick': '- a [recur:daily]\n- b\n- b\n'})
    expect(run('done a.tick:1 a.tick:9').status).toBe(2)
    expect(run('done a.tick:1 a.tick:3 --today 2027-03-01').status).toBe(0)
    expect(read('a.tick')).toBe('- [x] a [recur:daily]\n- a [recur:daily] [dd:2027-03-02]\n- b\n- [x] b\n')
  })

  test('take several ids', () => {
    expect(project().run('done - --id 1 --id 3', {input: task.repeat(3)}).stdout).toBe('- [x] a\n- [ ] a\n- [x] a\n')
  })

  test.each(['', 'remark'])('take the heading ids of Docusaurus in MDX %s', (parser) => {
    const {run, read} = project({'a.mdx': '## Task summary\n\n## Build {#b}\n\n- [ ] a\n'})
    expect(run('summary a.mdx --write', {env: {CHECKLIST_PARSER: parser}}).status).toBe(0)
    expect(read('a.mdx')).toContain('* [Build](#b) — 0/1 (0%)\n\n## Build {#b}\n')
  })

  test('work on MDX and on standard input', () => {
    expect(project().run('done - --id 1 --from mdx', {input: '<A>\n    - [ ] a\n</A>\n'}).stdout).toBe(
      '<A>\n    - [x] a\n</A>\n'
    )
  })

  test('the summary of a file that has lost its tasks is stale', () => {
    expect(project({'a.md': '# Task summary\n\nTotal: 1/1 (100%)\n'}).run('summary . --check').status).toBe(1)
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

describe('limits, under a cap on memory and processor time', () => {
  const cases = {
    'large.md': [() => Buffer.alloc(32 * 1024 * 1024 + 1, task), '32 MB'],
    'just-past.md': [() => `${'- '.repeat(101)}[ ] a`, '100 levels'],
    'bullets.md': [() => `${'- '.repeat(500_000)}[ ] a`, '100 levels'],
    'quotes.md': [
      () => `\`\`\`\n${'>'.repeat(200)}\n\`\`\`\n${`${'>'.repeat(900)} - [ ] a\n\n`.repeat(9000)}`,
      '100 levels'
    ],
    'indented.md': [
      () => Array.from({length: 3000}, (_, level) => `${'  '.repeat(level)}- [ ] a\n`).join(''),
      '100 levels'
    ],
    'emphasis.md': [() => `- [ ] ${'*'.repeat(1000)}a${'*'.repeat(1000)}`, '100 levels'],
    'deep.json': [() => '['.repeat(1_000_000), '100 levels'],
    'many.md': [() => task.repeat(1_000_000), '1000000 list items and fields.*max-old-space-size'],
    'many.tick': [() => '- a [a:ana]\n'.repeat(500_000), '1000000 list items and fields']
  }

  test.each(
    Object.keys(cases).flatMap((name) => [
      [name, ''],
      [name, 'remark']
    ])
  )('%s is refused %s', (name, parser) => {
    const [create, cause] = cases[name]
    const {cwd} = project({[name]: create()})
    // The caps turn a runaway into a failure. How fast a refusal is, the benchmark shows.
    const script = `ulimit -t 20; exec "${process.execPath}" --max-old-space-size=256 "${bin}" json ${name}`
    const {status, stderr} = spawnSync('sh', ['-c', script], {
      cwd,
      encoding: 'utf8',
      env: {...process.env, CHECKLIST_PARSER: parser}
    })
    expect(stderr).toMatch(new RegExp(`^checklist: ${name}.*${cause}.*\\n$`))
    expect(status).toBe(2)
  })

  test('a file is refused only by the commands that lack the memory for it, and the next file is handled', () => {
    const {run, list} = project({'a.md': `- [ ] ${'word '.repeat(6)}\n`.repeat(40_000), 'b.md': task})
    const node = ['--max-old-space-size=128']
    expect(run('status a.md', {node})).toMatchObject({status: 0, stdout: expect.stringContaining('0/40000')})
    expect(run('html a.md b.md --out site', {node})).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^checklist: a.md: Unexpected 40000 list items.*=1024`\n/)
    })
    expect(list('site')).toEqual(['b.html'])
  })

  test('100 levels pass through every command, and deep-looking code is no nesting', () => {
    const source = `\`\`\`\n${'> '.repeat(300)}\n\`\`\`\n\n${Array.from({length: 100}, (_, level) => `${'  '.repeat(level)}- [ ] a\n`).join('')}`
    const {run} = project({'a.md': source})
    for (const command of ['html', 'status', 'check', 'summary'])
      expect(run(`${command} a.md`)).toMatchObject({status: 0, stderr: ''})
    const exported = run('json a.md').stdout
    expect(run('json -', {input: run('markdown -', {input: exported}).stdout}).stdout).toBe(exported)
  })
})
