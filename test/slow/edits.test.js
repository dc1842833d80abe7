import {chmodSync, lstatSync, statSync, symlinkSync} from 'node:fs'
import {describe, expect, test} from 'vitest'
import {task} from '../command/samples.js'
import {finished, project} from '../support/command.js'
import {lines} from '../support/pipeline.js'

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
    expect(read('a.mdx')).toContain('- [Build](#b) — 0/1 (0%)\n\n## Build {#b}\n')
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
