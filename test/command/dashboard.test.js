import {select, selectAll} from 'hast-util-select'
import {describe, expect, test} from 'vitest'
import {project} from '../support/command.js'
import {parseHtml, textOf} from '../support/html.js'

const plan = {
  'a.md': [
    '- [x] Scope [id:scope] [a:ana]',
    '- [ ] Late [id:late] [dd:2027-03-09T23:00+02:00] [a:raj] [after:scope]',
    '- [ ] Today [dd:2027-03-10 09:00] [a:Raj]',
    '- [ ] Edge [dd:2027-03-24] [a:ana]',
    '- [ ] Beyond [dd:2027-03-25] [pri:1]',
    '- [-] Dropped [dd:2027-01-01]'
  ].join('\n'),
  'b.md': '- [ ] Waits [after:a.md#late] [a:ana] [dd:2028-01-01]\n  - [ ] Part'
}

const nodes = '.graph > :not(.narrow) .node title'

function show(files, command) {
  const page = parseHtml(project(files).run(`dashboard ${command} --today 2027-03-10`).stdout)
  return (selector) => selectAll(selector, page).map(textOf)
}

describe('dashboard', () => {
  test('has each task in its place', () => {
    const texts = show(plan, '.')
    expect(texts('.total p')).toEqual(['14% 1/7 done', 'Not counted: 1 cancelled'])
    expect(['overdue', 'soon', 'blocked', 'ready'].map((id) => texts(`#${id} td > bdi`))).toEqual([
      ['Late'],
      ['Today', 'Edge'],
      ['Waits', 'Part'],
      ['Beyond', 'Late', 'Today', 'Edge']
    ])
    expect(texts('#overdue time')).toEqual(['9 Mar, 23:00 UTC+02:00'])
    expect(texts('.waits')).toEqual(['Waits for Late', 'Waits for Late'])
    expect(texts('.weeks li:has(b)')).toEqual(['Late: 1', 'Week of 8 Mar: 1', 'Week of 22 Mar: 2', 'Later: 1'])
    expect(texts('#load tbody td')).toEqual(['2', '1/3', '2', '0/2', '2', '0/2'])
    expect(texts('#files tbody td')).toEqual(['20%', '1/5', '0%', '0/2'])
    expect(texts(nodes)).toEqual(['Scope', 'Late', 'Waits'])
  })

  test('says that it is filtered, and names a blocker outside the run', () => {
    const texts = show(plan, 'b.md --assignee ana')
    expect(texts('header p')).toEqual(['Wednesday 10 March 2027 · b.md · Only @ana'])
    expect([texts('.total p'), texts(nodes)]).toEqual([['0% 0/1 done'], ['Late', 'Waits']])
  })

  test('100% hides no unread line', () => {
    const texts = show({'a.md': '- [x] a', 'b.md': '-[ ] b'}, '.')
    expect(texts('.total p')).toEqual(['100% 1/1 done', '1 unread line may hide more tasks'])
    expect([texts('#files .tag'), texts('#warnings small')]).toEqual([['1 unread'], ['b.md:1']])
  })

  test('folds long tables, sums up folders, and cuts a large graph', () => {
    const chain = (done) =>
      Array.from(
        {length: 100},
        (_, index) => `- [${index < done ? 'x' : ' '}] T${index}${index ? ` [after:${index}]` : ''}`
      ).join('\n')
    const many = Object.fromEntries(
      Array.from({length: 12}, (_, index) => [`${index % 2 ? 'x' : 'y'}/${index}/a.md`, '- [x] a'])
    )
    const mostlyDone = show({'a.md': chain(97), ...many}, '.')
    expect(mostlyDone(nodes)).toEqual(['T97', 'T98', 'T99'])
    expect(mostlyDone('#dependencies .note')[0]).toContain('only its open part')
    expect(mostlyDone('#folders tbody bdi').sort()).toEqual(['./', 'x/', 'y/'])
    const open = show({'a.md': chain(0)}, '.')
    expect([open('.node').length, open('#dependencies tbody tr').length]).toEqual([40, 99])
    expect([open('#blocked summary'), open('#blocked tbody tr').length]).toEqual([['91 more'], 99])
  })

  test('keeps text as text', () => {
    const text = '</title></svg><script>x</script> "&amp;'
    const {run} = project({'<i>.md': `- [ ] \`${text}\` [id:a] [a:<u>]\n- [ ] b\u001B[31m [after:a]`})
    const {stdout} = run(['dashboard', '.', '--title', text])
    const page = parseHtml(stdout)
    expect(selectAll('script, u, link, [src]', page)).toEqual([])
    expect(['head title', 'h1', '#ready bdi', '.node title'].map((name) => textOf(select(name, page)))).toEqual(
      Array(4).fill(text)
    )
    expect(stdout).not.toContain('\u001B')
  })
})

test('`graph` has the chosen tasks and what they come after', () => {
  const {run} = project(plan)
  expect(run('graph . --assignee ana').stdout.match(/(?<=t\d\[").*(?=")|t\d --> t\d/g)).toEqual([
    'Late',
    'Waits',
    't1 --> t2'
  ])
  expect(run('graph . --tag none')).toMatchObject({
    stdout: 'flowchart LR\n',
    stderr: expect.stringContaining('No dependencies')
  })
})

test('`--out` replaces no file that was read, and no result with that of a failed run', () => {
  const {run, read} = project(plan)
  expect(run('graph b.md --out a.md')).toMatchObject({status: 2, stderr: expect.stringContaining('it is an input')})
  expect(run('ical . --out new/plan.ics')).toEqual({status: 0, stdout: '', stderr: ''})
  expect(run('ical gone.md --out new/plan.ics').status).toBe(2)
  expect([read('a.md'), read('new/plan.ics')]).toEqual([plan['a.md'], expect.stringContaining('SUMMARY:Late')])
})
