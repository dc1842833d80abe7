import {toCalendar, toDashboard, toMermaid} from 'checklist-views'
import {toList, toStatus} from 'checklist-views/internal'
import {filterTasks, findTasks} from 'mdast-util-checklist'
import {describe, expect, test} from 'vitest'
import {folder} from '../support/library.js'
import {lines} from '../support/pipeline.js'

const prose = 'Some words. '.repeat(40)
const runbook = lines(
  '# Runbook',
  prose,
  '## Intro',
  prose,
  '## Staging',
  prose,
  '### Notes',
  prose,
  '### Deploy',
  '- [ ] Ship `v1` [id:ship] [dd:2027-03-01]',
  '  - Steps',
  '    - [ ] Edit src/__init__.py [after:keys] [dd:2027-03-02]',
  '## Other',
  prose,
  '## Production (EU)',
  prose,
  '### Deploy',
  '- [ ] Rotate keys [id:keys] [dd:2027-03-03]',
  '  - [x] Backup',
  '  - [-] Dropped'
)

test.each([
  [{under: 'staging'}, 'Ship v1|Edit src/init.py'],
  [{under: '## Production (EU)', state: ['open']}, 'Rotate keys'],
  [{under: '#production-eu', state: ['open']}, 'Rotate keys'],
  [{under: 'deploy-1', state: ['open']}, 'Rotate keys'],
  [{under: 'Deploy', state: ['open']}, 'Ship v1|Edit src/init.py|Rotate keys'],
  [{under: 'Other'}, ''],
  [{under: 'Stag'}, ''],
  [{match: 'SRC/__init__'}, 'Edit src/init.py'],
  [{match: 'src/init'}, 'Edit src/init.py'],
  [{match: 'ship  v1'}, 'Ship v1'],
  [{match: '2027'}, ''],
  [{leaves: true, state: ['open']}, 'Edit src/init.py|Rotate keys']
])('%j chooses the same tasks in a project, in a text and in stored rows', (filters, expected) => {
  const project = folder({'a.md': runbook}).load()
  const sources = [project.tasks, findTasks(runbook), JSON.parse(JSON.stringify(project.tasks))]
  const results = [
    ...sources.map((rows) => filterTasks(rows, filters)),
    toList(project, filters).tasks.map(({row}) => row)
  ]
  expect(results.map((rows) => rows.map(({text}) => text).join('|'))).toEqual(results.map(() => expected))
})

test('the new filters work in every view', () => {
  const project = folder({'a.md': runbook}).load({today: '2027-03-10'})
  expect(toCalendar(project, {leaves: true}).match(/(?<=^SUMMARY:).*/gm)).toEqual(['Edit src/init.py', 'Rotate keys'])
  expect(toMermaid(project, {under: 'Staging'})).toContain('Rotate keys')
  expect(toMermaid(project, {under: 'Production (EU)'})).not.toContain('Rotate keys')
  expect(JSON.stringify(toDashboard(project, {match: 'rotate'}))).not.toContain('Ship')
  expect(toStatus(project, {under: 'Staging'}).total).toMatchObject({done: 0, total: 2})
})

test('a heading that has no tasks gets a note, and an empty text is refused', () => {
  const reasons = []
  toList(folder({'a.md': runbook}).load(), {under: 'Stagin', onMessage: ({reason}) => reasons.push(reason)})
  expect(reasons).toEqual(['No heading `Stagin` has tasks under it'])
  expect(() => filterTasks([], {match: ' '})).toThrow('expected some text')
})

describe('text as written', () => {
  test.each([
    ['- [ ] Plain words [a:ana]', undefined],
    ['- [ ] Edit src/__init__.py [a:ana] now', 'Edit src/__init__.py now'],
    ['- [/] a \\* b &amp; c', 'a \\* b &amp; c'],
    ['- ?[ ] a \\* b', 'a \\* b'],
    ['- [ ] \\[x\\] marks *it*', '\\[x\\] marks *it*'],
    ['- [ ] **Call [a:ana] today** and [read](a.md "t")', '**Call today** and [read](a.md "t")'],
    ['> - [ ] *one\n>   two* <kbd>x</kbd>', '*one two* <kbd>x</kbd>'],
    ['- [ ] Mail ana@example.com about `a_b`', 'Mail ana@example.com about `a_b`'],
    ['- [ ] [a:ana@example.com] &amp;', '&amp;'],
    ['- [ ] me@example.com [note] \\*', 'me@example.com [note] \\*'],
    ['- [ ] Pay *now* %% secret %% #home 📅 2027-03-01', 'Pay *now* #home'],
    ['| | Task |\n| - | - |\n| [ ] | Edit `a.py` |', 'Edit `a.py`']
  ])('%j', (source, expected) => {
    const dialects = ['obsidian', 'gitlab']
    const rows = [folder({'a.md': source}).load({dialects}).tasks[0], findTasks(source, {dialects})[0]]
    expect(rows.map(({markdown}) => markdown)).toEqual([expected, expected])
  })

  test('`list` shows it, with notes, for the first tasks', () => {
    const {run} = folder({
      'a.md': lines('- [ ] Edit __a__', '  - Keep __b__', '', '  ```sh', '  make', '  ```', '- [ ] Later')
    })
    expect(run('list a.md --limit 1 --notes --text markdown').stdout).toBe(
      lines('a.md:1 [ ] Edit __a__', '    - Keep __b__', '', '    ```sh', '    make', '    ```')
    )
    expect(JSON.parse(run('list a.md --notes --json').stdout).map(({text, notes}) => [text, notes])).toEqual([
      ['Edit a', '- Keep b\n\nmake'],
      ['Later', '']
    ])
  })
})

test('`status --total` is one line, or one object', () => {
  const {run} = folder({'a.md': runbook, 'b.md': '- [x] b\n'})
  expect(run('status . --total --today 2027-01-01').stdout).toMatch(/^\S+ {2}2\/5 \(40%\) {2}Total.*\n$/)
  expect(JSON.parse(run('status . --total --json').stdout)).toMatchObject({done: 2, total: 5})
})
