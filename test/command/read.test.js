import {expect, test} from 'vitest'
import {project} from '../support/command.js'
import {json} from './samples.js'

test('a line does not repeat a mention or tag of its text, and shows every other field', () => {
  const input = '- [ ] Ask @ana about #tax due 2027-03-01 [dd:2027-03-01] [a:raj]'
  expect(project().run('list - --dialect github --today 2027-01-01', {input}).stdout).toBe(
    '<stdin>:1 [ ] Ask @ana about #tax due 2027-03-01  due 2027-03-01 @raj\n'
  )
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
