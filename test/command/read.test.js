import {expect, test} from 'vitest'
import {project} from '../support/command.js'
import {checklist} from '../support/pipeline.js'
import {json, plan} from './samples.js'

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
