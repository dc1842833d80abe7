import {filterTasks} from 'mdast-util-checklist'
import {describe, expect, test} from 'vitest'
import {project} from '../support/command.js'
import {lines} from '../support/pipeline.js'
import {site, today} from '../support/site.js'

const files = {
  'checklist.config.json': '{"files": ["."]}',
  'home.md': lines(
    '- [ ] Roof [a:Zoe] [a:ana] [dd:2027-03-09] [tags:house]',
    '- [/] Tiles [a:ANA] [dd:2027-03-14] [tags:house,Later]',
    '- [ ] Bank [dd:2027-03-15] [after:tax] [pri:high]',
    '- [x] Keys [dd:2027-03-01]',
    '- [ ] Shed [a:<b>*x*]'
  ),
  'old (2026)/tax.md': '- [ ] Tax [id:tax] [dd:2027-03-22]\n'
}

describe('groups', () => {
  test.each([
    ['assignee', '<b>*x* Shed ana Roof Tiles Zoe Roof No assignee Bank Keys Tax'],
    ['tag', 'house Roof Tiles Later Tiles No tag Bank Keys Shed Tax'],
    ['state', 'Done Keys In progress Tiles Open Roof Bank Shed Tax'],
    ['due', 'Late Roof Earlier Keys This week Tiles Next week Bank Later Tax No due date Shed']
  ])('by %s are the same in a view and in the command', (by, expected) => {
    expect(site(files).view(`list --by ${by}`).texts('caption, td > a').join(' ')).toBe(expected)
    const {stdout} = project(files).run(`list --by ${by} --today ${today}`)
    const names = stdout.split('\n').map((line) => /\] (\w+)/.exec(line)?.[1] ?? line)
    expect(names.filter(Boolean).join(' ')).toBe(expected)
  })

  test('do not change the JSON', () => {
    const {run} = project(files)
    expect(run('list --json --by tag').stdout).toBe(run('list --json').stdout)
  })

  test('are written between comments with their names as text, and are then up to date', () => {
    const {run, read} = project({
      ...files,
      'README.md': '<!-- checklist: list --by assignee -->\n<!-- /checklist -->\n'
    })
    expect(run('summary README.md --write').status).toBe(0)
    expect(read('README.md')).toContain('| **\\<b>\\*x\\***')
    expect(run('summary README.md --check').status).toBe(0)
  })
})

describe('filters that leave tasks out', () => {
  test.each([
    ['--not-tag #later', {notTag: ['#later']}, 'Roof Bank Keys Shed Tax'],
    ['--without assignee,after', {without: ['assignee', 'after']}, 'Keys Tax'],
    ['--without due,priority,tag', {without: ['due', 'priority', 'tag']}, 'Shed'],
    ['--exclude home.md', {exclude: ['./home.md']}, 'Tax'],
    ['--exclude old*', {exclude: ['old (2026)/']}, 'Roof Tiles Bank Keys Shed'],
    ['--exclude **/{tax,home}.md', {exclude: ['**/{tax,home}.md']}, '']
  ])('%s', (words, filters, expected) => {
    const {run} = project(files)
    const textsOf = (rows) => rows.map(({text}) => text).join(' ')
    expect(textsOf(JSON.parse(run(`list --json ${words}`).stdout))).toBe(expected)
    expect(textsOf(filterTasks(JSON.parse(run('list --json').stdout), filters))).toBe(expected)
    expect(site(files).view(`list ${words}`).texts('td > a').join(' ')).toBe(expected)
  })

  test('a file that is left out still blocks, and is not counted', () => {
    const {run} = project(files)
    expect(run('list --state blocked --exclude old*').stdout).toContain('Bank')
    expect(run('status --total --exclude old*').stdout).toContain('1/5')
  })

  test('a field or a path that does not exist is named', () => {
    const {run} = project(files)
    expect(run('list --without owner')).toMatchObject({status: 2, stderr: expect.stringContaining('`assignee`')})
    expect(run('list --exclude olde').stderr).toContain('No file is left out by `olde`')
    expect(site(files).view('list --exclude olde').file.messages[0].reason).toContain('olde')
  })
})
