import {describe, expect, test} from 'vitest'
import {project} from '../support/command.js'
import {filesOf, json, task} from './samples.js'

describe('finding files', () => {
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

test('a run that finds no file says so', () => {
  expect(project({'package.json': '{}'}).run('check .')).toEqual({
    status: 0,
    stdout: '',
    stderr: expect.stringContaining('No files found')
  })
})

test('no value or word is taken for --version', () => {
  const {run} = project({'a.md': task})
  for (const title of ['-very good', '--version'])
    expect(run(['html', 'a.md', '--title', title]).stdout).toContain(`<title>${title}<`)
  expect(run('check a.md -verbose')).toEqual({status: 2, stdout: '', stderr: "checklist: unknown option '-verbose'\n"})
  expect(run('check -v').stdout).toMatch(/^\d+\.\d+\.\d+\n$/)
})
