import {spawnSync} from 'node:child_process'
import {describe, expect, test} from 'vitest'
import {task} from '../command/samples.js'
import {bin, project} from '../support/command.js'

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
    expect(list('site')).toEqual(['b.html', 'index.html'])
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
