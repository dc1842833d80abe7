import {toDashboard, toMermaid} from 'checklist-views'
import {select, selectAll} from 'hast-util-select'
import {describe, expect, test} from 'vitest'
import {project} from '../support/command.js'
import {parseHtml, textOf} from '../support/html.js'
import {folder} from '../support/library.js'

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

const nodes = '.checklist-graph > :not(.checklist-down) .checklist-node text:first-child'

function show(files, {paths, ...options} = {}) {
  const page = toDashboard(folder(files).load({paths, today: '2027-03-10'}), options)
  return (selector) => selectAll(selector, page).map(textOf)
}

describe('dashboard', () => {
  test('has each task in its place', () => {
    const texts = show(plan)
    expect(texts('.checklist-total p')).toEqual(['14% 1/7 done', 'Not counted: 1 cancelled'])
    expect(['overdue', 'soon', 'blocked', 'ready'].map((id) => texts(`#${id} td > bdi`))).toEqual([
      ['Late'],
      ['Today', 'Edge'],
      ['Waits', 'Part'],
      ['Beyond', 'Late', 'Today', 'Edge']
    ])
    expect(texts('#overdue time')).toEqual(['9 Mar, 23:00 UTC+02:00'])
    expect(texts('.checklist-waits')).toEqual(['Waits for Late', 'Waits for Late'])
    expect(texts('.checklist-weeks li:has(strong)')).toEqual([
      'Late: 1',
      'Week of 8 Mar: 1',
      'Week of 22 Mar: 2',
      'Later: 1'
    ])
    expect(texts('#load tbody td')).toEqual(['2', '1/3', '2', '0/2', '2', '0/2'])
    expect(texts('#files tbody td')).toEqual(['20%', '1/5', '0%', '0/2'])
    expect(texts(nodes)).toEqual(['Scope', 'Late', 'Waits'])
  })

  test('says that it is filtered, and names a blocker outside the run', () => {
    const texts = show(plan, {paths: ['b.md'], assignee: ['ana']})
    expect(texts('.checklist-scope p')).toEqual(['Wednesday 10 March 2027 · b · Only @ana'])
    expect([texts('.checklist-total p'), texts(nodes)]).toEqual([['0% 0/1 done'], ['Late', 'Waits']])
  })

  test('100% hides no unread line', () => {
    const texts = show({'a.md': '- [x] a', 'b.md': '-[ ] b'})
    expect(texts('.checklist-total p')).toEqual(['100% 1/1 done', '1 unread line may hide more tasks'])
    expect([texts('#files .checklist-badge'), texts('#warnings small')]).toEqual([['1 unread'], ['b.md:1']])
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
    const mostlyDone = show({'a.md': chain(97), ...many})
    expect(mostlyDone(nodes)).toEqual(['T97', 'T98', 'T99'])
    expect(mostlyDone('#dependencies .checklist-note')).toEqual(['97 more tasks are left out.'])
    expect(mostlyDone('#folders tbody bdi').sort()).toEqual(['./', 'x/', 'y/'])
    const open = show({'a.md': chain(0)})
    expect([open('.checklist-node').length, open('#dependencies tbody tr').length]).toEqual([40, 99])
    expect([open('#blocked summary'), open('#blocked tbody tr').length]).toEqual([['91 more'], 99])
  })

  test('cuts each table and the graph at `limit`, and says how much is left out', () => {
    const rows = Array.from({length: 130}, (_, index) => `- [ ] T${index} [a:p${index}]${index ? ' [after:1]' : ''}`)
    const files = {'a.md': rows.join('\n')}
    const notes = (texts) => texts(':is(#blocked, #load, #dependencies) .checklist-note')
    const [usual, short] = [show(files), show(files, {limit: 3})]
    expect([usual('#blocked tbody tr').length, notes(usual)]).toEqual([
      100,
      ['29 more tasks', '30 more assignees', '90 more tasks', '29 more tasks'].map((text) => `${text} are left out.`)
    ])
    expect([short('#blocked tbody tr').length, short(nodes).length, notes(short)[0]]).toEqual([
      3,
      3,
      '126 more tasks are left out.'
    ])
    expect(show(files, {limit: 200})('#blocked tbody tr')).toHaveLength(129)
  })

  test('names a file by its title, or else by its path', () => {
    const texts = show({
      '001-login/tasks.md': '- [ ] a\n\n## Later\n\n- [ ] b',
      'b.md': '---\ntitle: Bee\n---\n- [ ] c'
    })
    expect(texts('#files tbody bdi')).toEqual(['001-login/tasks', '001-login/tasks', 'Later', 'Bee', 'b'])
    expect(texts('#ready small')).toEqual(['001-login/tasks, line 1', '001-login/tasks, line 5', 'Bee, line 4'])
  })

  test.each([
    ['- [ ] a', ['1 Open'], ['Open 1', 'Progress by file']],
    [
      '- [ ] a [id:a]\n- [ ] b [after:a]',
      ['1 Blocked', '1 Ready'],
      ['Blocked 1', 'Ready 1', 'Dependencies 1', 'Progress by file']
    ],
    ['- [x] a [dd:2027-01-01]', ['0 Overdue', '0 Due in 14 days', '0 Open'], ['Progress by file']]
  ])('has tiles and panels only for the fields of %j', (text, tiles, panels) => {
    const texts = show({'a.md': text})
    expect([texts('.checklist-tiles li'), texts('h2')]).toEqual([tiles, panels])
  })

  test('keeps text as text', () => {
    const text = '</title></svg><script>x</script> "&amp;'
    const {run} = project({'<i>.md': `- [ ] \`${text}\` [id:a] [a:<u>]\n- [ ] b\u001B[31m [after:a]`})
    const {stdout} = run(['dashboard', '.', '--title', text])
    const page = parseHtml(stdout)
    expect(selectAll('script, u, link, [src]', page)).toEqual([])
    expect(
      ['head title', 'h1', '#ready bdi', '.checklist-node title'].map((name) => textOf(select(name, page)))
    ).toEqual([text, text, text, `${text} (<i>)`])
    expect(stdout).not.toContain('\u001B')
  })
})

describe('graph', () => {
  const parts = (text) => text.match(/(?<=t\d\[").*(?=")|t\d --> t\d/g)

  function draw(options) {
    const messages = []
    const text = toMermaid(folder(plan).load(), {...options, onMessage: ({reason}) => messages.push(reason)})
    return {text, messages}
  }

  test('has the chosen tasks and what they come after', () => {
    expect(parts(draw({assignee: ['ana']}).text)).toEqual(['Late', 'Waits', 't1 --> t2'])
    expect(draw({tag: ['none']})).toEqual({text: 'flowchart LR\n', messages: ['No dependencies']})
  })

  test('keeps what is open when it is cut', () => {
    const {text, messages} = draw({limit: 2})
    expect([parts(text), messages]).toEqual([['Late', 'Waits', 't1 --> t2'], ['1 more task is left out.']])
  })
})

test('the commands take `--title` and `--limit`', () => {
  const {run} = project(plan)
  expect(run('list . --title Next --limit 1').stdout).toMatch(/^Next\na\.md:1 .*\n$/)
  expect(run('status . --title All --limit 1')).toMatchObject({
    stdout: expect.stringMatching(/^All\n.*a\.md.*\n.*\n.*1\/7.*Total.*\n$/),
    stderr: expect.stringContaining('1 more file is left out.')
  })
  expect(run('graph . --title Order --limit 0').stdout).toBe('---\ntitle: "Order"\n---\nflowchart LR\n')
  expect(run('dashboard . --limit 1').stdout).toContain('more tasks are left out.')
})

test('`--out` replaces no file that was read, and no result with that of a failed run', () => {
  const {run, read} = project(plan)
  expect(run('graph b.md --out a.md')).toMatchObject({status: 2, stderr: expect.stringContaining('it is an input')})
  expect(run('ical . --out new/plan.ics')).toEqual({status: 0, stdout: '', stderr: ''})
  expect(run('ical gone.md --out new/plan.ics').status).toBe(2)
  expect([read('a.md'), read('new/plan.ics')]).toEqual([plan['a.md'], expect.stringContaining('SUMMARY:Late')])
})
