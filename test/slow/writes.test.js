import {spawnSync} from 'node:child_process'
import {chmodSync, chownSync, readdirSync, statSync} from 'node:fs'
import {describe, expect, test} from 'vitest'
import {bin, project} from '../support/command.js'

const long = `# Task summary\n\n# A\n\n${'- [ ] A task of some length\n'.repeat(600)}`

describe('a write that is cut short', () => {
  function runLimited({cwd}, command) {
    const script = `ulimit -f 4; exec "${process.execPath}" "${bin}" ${command}`
    return spawnSync('sh', ['-c', script], {cwd, encoding: 'utf8'})
  }

  test.each([
    ['done a.md:5', 'a.md: Cannot write the file, so it is unchanged'],
    ['summary a.md --write', 'a.md: Cannot write the file, so it is unchanged'],
    ['tick a.md --out out', 'a.md: Cannot write `out/a.tick`']
  ])('`%s` leaves the old file and no litter', (command, message) => {
    const folder = project({'a.md': long, 'out/a.tick': 'old'})
    expect(runLimited(folder, command)).toMatchObject({
      status: 2,
      stdout: '',
      stderr: `checklist: ${message}: The file would be larger than the system allows\n`
    })
    expect(readdirSync(folder.cwd, {recursive: true}).sort()).toEqual(['a.md', 'out', 'out/a.tick'])
    expect([folder.read('a.md'), folder.read('out/a.tick')]).toEqual([long, 'old'])
  })

  test.each(['tick a.md a.tick > out', 'done -:5 < a.md > out'])('`%s` fails, and says so once', (command) => {
    expect(runLimited(project({'a.md': long, 'a.tick': '- a'}), command)).toMatchObject({
      status: 2,
      stderr: 'checklist: Cannot write to standard output: The file would be larger than the system allows\n'
    })
  })
})

describe.skipIf(process.getuid?.() !== 0)('permissions', () => {
  const [owner, member, team] = [61_001, 61_002, 61_003]

  function edit(folderMode, fileMode, asRoot = false) {
    // `spawn` cannot give a process a second group.
    const become = `process.setgroups([${team}]); process.setgid(${member}); process.setuid(${member})`
    const {cwd, path, read} = project({'a.md': '- [ ] a\n'})
    for (const [name, mode] of [
      [cwd, folderMode],
      [path('a.md'), fileMode]
    ]) {
      chownSync(name, owner, team)
      chmodSync(name, mode)
    }
    const node = asRoot ? [] : ['--import', `data:text/javascript,${become}`]
    const {status, stderr} = spawnSync(process.execPath, [...node, bin, 'done', 'a.md:1'], {cwd, encoding: 'utf8'})
    const {uid, gid, mode} = statSync(path('a.md'))
    return {status, stderr, text: read('a.md'), uid, gid, mode: mode & 0o7777, entries: readdirSync(cwd)}
  }

  // The clone may be in a folder that only root can enter.
  const reachable = spawnSync(process.execPath, [bin, '-v'], {uid: member, gid: member}).status === 0

  test('root keeps the owner', () => {
    expect(edit(0o770, 0o660, true)).toMatchObject({status: 0, text: '- [x] a\n', uid: owner, gid: team, mode: 0o660})
  })

  test.skipIf(!reachable)('a member of the group keeps the group', () => {
    expect(edit(0o770, 0o660)).toMatchObject({status: 0, text: '- [x] a\n', uid: member, gid: team, mode: 0o660})
  })

  test.skipIf(!reachable).each([
    [0o750, 0o660, "Cannot write in the file's folder: Permission denied"],
    [0o770, 0o640, 'Permission denied'],
    [0o1770, 0o660, 'Permission denied']
  ])('a folder of mode %i with a file of mode %i is refused', (folderMode, fileMode, cause) => {
    expect(edit(folderMode, fileMode)).toMatchObject({
      status: 2,
      stderr: `checklist: a.md: ${cause}\n`,
      text: '- [ ] a\n',
      entries: ['a.md']
    })
  })
})

describe('an edit of standard input', () => {
  const text = '- [ ] é \u001B\r\n- [ ] b\r- [ ] c'
  const pipe = (args, input) => spawnSync(process.execPath, [bin, ...args], {input}).stdout

  test.each([
    ['UTF-8 with a mark', (value) => Buffer.from(`\uFEFF${value}`)],
    ['UTF-16', (value) => Buffer.from(`\uFEFF${value}`, 'utf16le')],
    ['Windows-1252', (value) => Buffer.from(value, 'latin1')]
  ])('keeps every other byte of %s', (_, encode) => {
    expect(pipe(['done', '-:1', '-q', '-:3'], encode(text))).toEqual(encode(text.replace(/\[ \](?! b)/g, '[x]')))
    expect(pipe(['summary', '-', '--write'], encode(text))).toEqual(encode(text))
  })

  test('spells out control characters for a terminal', () => {
    const node = ['--import', 'data:text/javascript,process.stdout.isTTY = true']
    expect(project().run('done -:1', {input: '- [ ] \u001B\n', node}).stdout).toBe('- [x] \\u001b\n')
  })
})
