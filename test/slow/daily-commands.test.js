import {spawnSync} from 'node:child_process'
import {readdirSync} from 'node:fs'
import {describe, expect, test} from 'vitest'
import {bin, finished, project} from '../support/command.js'
import {lines} from '../support/pipeline.js'

const rowsOf = ({stdout}) => JSON.parse(stdout)
const runbook = lines('## Staging', '- [x] Deploy', '### Checks', '- [-] Smoke', '## Production', '- [ ] Deploy')

describe('selecting', () => {
  test.each([
    ['done a.md --all', 0, 'Left 1 cancelled task'],
    ['done a.md --all --match nothing', 0, 'No task fits'],
    ['done a.md --all --under Stagin', 2, 'Cannot find the heading `Stagin`'],
    ['done a.md:2 --all', 2, 'Unexpected --all'],
    ['undo --all', 2, 'Missing files for --all'],
    ['done a.md --under Staging', 2, 'expected either FILE:LINE'],
    ['done a.md:6 --under Staging', 2, 'expected one that is under `Staging`'],
    ['done a.md:6 a.md:2 --if-state open', 1, 'a.md:2: Nothing was changed, as `Deploy` is `done`, not `open`'],
    ['done a.md --match smoke --if-state open,in-progress', 1, '`Smoke` is `cancelled`'],
    ['set a.md:2 --add --due today', 2, 'Expected --add with --tag'],
    ['set a.md:2 --remove --tag x --due today', 2, '--clear removes'],
    ['set a.md:2 --add --remove --tag x', 2, 'cannot be used with'],
    ['move a.md:2 --to b.md', 2, 'b.md: No such file; --create makes it'],
    ['move a.md:2 --to -', 2, 'standard input'],
    ['move a.md:2 --to a.md --under Nope', 2, 'a.md: Cannot find the heading `Nope`']
  ])('`%s`', (command, status, message) => {
    const {run, read, list} = project({'a.md': runbook})
    expect(run(command)).toMatchObject({status, stderr: expect.stringContaining(message)})
    if (status > 0) expect([read('a.md'), list()]).toEqual([runbook, ['a.md']])
  })

  test('`--under` includes subheadings, and `--json` has the changed rows of all files as `list` gives them', () => {
    const {run} = project({'a.md': runbook, 'b.md': runbook})
    const rows = rowsOf(run('undo . --all --under staging --json'))
    expect(rows).toHaveLength(4)
    expect(rows).toEqual(rowsOf(run('list . --under staging --json')))
    expect(rowsOf(run('undo . --all --json'))).toEqual([])
  })

  test('a miss in one file leaves the other files unchanged too', () => {
    const {run, read} = project({'a.md': '- [ ] a\n', 'b.md': '- [x] b\n'})
    expect(run('set a.md:1 b.md:1 --if-state open --priority 1').status).toBe(1)
    expect(read('a.md')).toBe('- [ ] a\n')
  })

  test('one task that cannot be changed leaves all of its file unchanged', () => {
    const source = lines('- [ ] a [a:x]', '- [ ] [a:x]')
    const {run, read} = project({'a.md': source})
    expect([run('set a.md --all --clear assignee').status, read('a.md')]).toEqual([2, source])
  })

  test('`cascade` in the config applies unless `--no-cascade` is given', () => {
    const {run} = project({'checklist.config.json': '{"cascade": true}', 'a.md': '- [ ] a\n  - [ ] b\n'})
    expect(rowsOf(run('done a.md:1 --dry-run --json'))).toHaveLength(2)
    expect(rowsOf(run('done a.md:1 --no-cascade --json'))).toHaveLength(1)
  })

  test('of several workers, one gets a task, also where claiming it changes its text', async () => {
    const {start, read} = project({'a.md': '- [ ] Job\n'})
    const claim = (name) =>
      finished(start(`set a.md:1 --if-state open --state in-progress --assignee ${name} --dialect github`))
    const names = ['w1', 'w2', 'w3', 'w4']
    const statuses = (await Promise.all(names.map(claim))).map(({status}) => status)
    expect(statuses.toSorted()).toEqual([0, 1, 1, 1])
    expect(read('a.md')).toBe(`- [ ] Job @${names[statuses.indexOf(0)]} [tags:in-progress]\n`)
  })
})

describe('the right task', () => {
  test('a reference is refused for a copy of its file, and one with no file where two files fit', () => {
    const {run, read} = project({'ana.md': '- [ ] Laptop\n', 'bob.md': '- [ ] Laptop\n'})
    const [{reference}] = rowsOf(run('list bob.md --json'))
    expect(run(`done ana.md --ref ${reference}`).status).toBe(2)
    expect(run(`done . --ref ${reference.split('.@')[0]}`).stderr).toContain('Cannot tell which task')
    expect(read('ana.md') + read('bob.md')).not.toContain('[x]')
  })

  test.each(['set c.md:1 --new-id api', ['add', 'c.md', 'Docs [id:api]']])(
    '%j would make a dependency ambiguous',
    (command) => {
      const {run, read} = project({
        'a.md': '- [ ] API [id:api]\n',
        'b.md': '- [ ] Use [after:api]\n',
        'c.md': '- [ ] c\n'
      })
      expect(run(command)).toMatchObject({status: 2, stderr: expect.stringMatching(/b\.md.*a\.md/)})
      expect(read('c.md')).toBe('- [ ] c\n')
    }
  )

  test('an id that only repeats, or that a dependency is waiting for, is given', () => {
    const {run} = project({'a.md': '- [ ] API [id:api]\n', 'b.md': '- [ ] Use [after:docs]\n'})
    expect(['add b.md More --id api', 'add a.md Docs --id docs'].map((command) => run(command).status)).toEqual([0, 0])
  })
})

describe('the diff of `--dry-run` applies', () => {
  const many = '- [ ] a\n'.repeat(2500)

  test.each([
    ['no line ending at the end', 'a b/c d.md', '- [ ] a', 'done --all'],
    ['Windows-1252', 'a.md', Buffer.from('é\r\n\r\n- [ ] é\r\n', 'latin1'), 'done --all'],
    ['carriage returns only', 'a.md', '- [ ] a\r- [ ] b\r', 'done --all'],
    ['many lines', 'a.md', `${many}- [x] b`, 'done --all'],
    ['a move of many lines to a new file', 'a.md', many, 'move --all --to new/b.md --create']
  ])('%s', (_, name, content, command) => {
    const [dry, real] = [project({[name]: content}), project({[name]: content})]
    const words = [...command.split(' '), `./${name}`]
    const diff = spawnSync(process.execPath, [bin, ...words, '--dry-run'], {cwd: dry.cwd}).stdout
    expect(dry.list()).toEqual([name])
    expect(spawnSync('git', ['apply'], {cwd: dry.cwd, input: diff}).status).toBe(0)
    expect(real.run(words).status).toBe(0)
    const contents = ({list, read}) => list().map((file) => [file, read(file, 'latin1')])
    expect(contents(dry)).toEqual(contents(real))
  })

  test('but control characters stay spelled out, with a note', () => {
    expect(project({'a.md': '- [ ] \u001B\n'}).run('done a.md:1 --dry-run')).toMatchObject({
      stdout: expect.stringContaining('+- [x] \\u001b'),
      stderr: expect.stringContaining('cannot be applied')
    })
  })
})

describe('`move`', () => {
  const files = {'a.md': '- [ ] Keep me\n- [ ] Stay\n', 'b.md': '- [ ] b\n'}

  /** Runs the command with one function of `node:fs` changed, so that its n-th call runs `fault` first. */
  function runWithFault(folder, name, call, fault) {
    const code = `import fs from 'node:fs'; import {syncBuiltinESMExports} from 'node:module'
      const real = fs.${name}; let calls = 0
      fs.${name} = (...all) => { if (++calls === ${call}) { ${fault} } return real(...all) }
      syncBuiltinESMExports()`
    return folder.run('move a.md:1 --to b.md', {node: ['--import', `data:text/javascript,${encodeURIComponent(code)}`]})
  }

  test.each([1, 2])('changes neither file if the disk is full at file %i', (call) => {
    const folder = project(files)
    const result = runWithFault(folder, 'fsyncSync', call, "throw Object.assign(new Error('full'), {code: 'ENOSPC'})")
    expect(result).toMatchObject({status: 2, stderr: expect.stringContaining('no file was changed')})
    expect([folder.read('a.md'), folder.read('b.md'), readdirSync(folder.cwd)]).toEqual([
      ...Object.values(files),
      Object.keys(files)
    ])
  })

  test('changes neither file if the source is larger than the system allows', () => {
    const large = `- [ ] Keep me\n${'- [ ] filler\n'.repeat(1000)}`
    const {run, read} = project({...files, 'a.md': large})
    expect(run('move a.md:1 --to b.md', {shell: 'ulimit -f 4'})).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('a.md')
    })
    expect([read('a.md'), read('b.md')]).toEqual([large, files['b.md']])
  })

  test('leaves the task in both files if it is killed between the two writes', () => {
    const folder = project(files)
    expect(runWithFault(folder, 'renameSync', 2, "process.kill(process.pid, 'SIGKILL')").status).toBe(null)
    expect([folder.read('a.md'), folder.read('b.md')]).toEqual([files['a.md'], '- [ ] b\n- [ ] Keep me\n'])
  })

  test('says which file was written if the second write fails', () => {
    const result = runWithFault(project(files), 'renameSync', 2, "throw Object.assign(new Error('io'), {code: 'EIO'})")
    expect(result).toMatchObject({status: 2, stderr: expect.stringContaining('Written: b.md. Unchanged: a.md')})
  })

  test('in opposite directions at once loses nothing, and does not hang', async () => {
    const names = (letter) => [1, 2, 3].map((number) => `${letter}${number}`)
    const list = (letter) => lines(...names(letter).map((name) => `- [ ] ${name}`))
    const {start, read} = project({'a.md': list('a'), 'b.md': list('b')})
    const moves = ['ab', 'ba'].flatMap(([from, to]) =>
      names(from).map((name) => `move ${from}.md --match ${name} --to ${to}.md`)
    )
    const results = await Promise.all(moves.map((command) => finished(start(command))))
    expect(results).toEqual(moves.map(() => ({status: 0, stderr: ''})))
    expect(
      ['a.md', 'b.md'].map((name) =>
        read(name)
          .match(/[ab]\d/g)
          .sort()
      )
    ).toEqual([names('b'), names('a')])
  })

  test('gathers the tasks of several files, leaves those of the target, and follows dependencies in a third', () => {
    const {run, read} = project({
      'a.md': '- [x] a [id:a]\n',
      'sub/b.md': '- [x] b [map](m.png)\n',
      'c.md': '- [ ] c [after:a.md#a]\n',
      'old.md': '- [x] old\n'
    })
    expect(run('move . --all --if-state done --to old.md')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('in c.md')
    })
    expect([read('old.md'), read('c.md')]).toEqual([
      lines('- [x] old', '- [x] a [id:a]', '- [x] b [map](sub/m.png)'),
      '- [ ] c [after:old.md#a]\n'
    ])
    expect(run('check .').status).toBe(0)
  })

  test('keeps the encoding of each file, and refuses a character that the target cannot hold', () => {
    const {run, read} = project({'a.md': '- [ ] é\n- [ ] `→`\n', 'b.md': Buffer.from('- [ ] à\r\n', 'latin1')})
    expect(run('move a.md:2 --to b.md')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('b.md: Cannot write `→`')
    })
    expect(run('move a.md:1 --to b.md').status).toBe(0)
    expect(read('b.md', 'latin1')).toBe('- [ ] à\r\n- [ ] é\r\n')
  })

  test('refuses to take a dependency out of the project, and makes no folder then', () => {
    const {run, path, list} = project({
      'p/checklist.config.json': '{}',
      'p/a.md': '- [ ] a [id:a]\n- [ ] b [after:a]\n'
    })
    const result = run(`move p/a.md:1 --to out/b.md --create --config ${path('p/checklist.config.json')}`)
    expect(result).toMatchObject({status: 2, stderr: expect.stringContaining('outside the project')})
    expect([list(), readdirSync(path('.'))]).toEqual([['p/a.md', 'p/checklist.config.json'], ['p']])
  })
})
