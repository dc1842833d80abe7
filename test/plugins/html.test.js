import {select, selectAll} from 'hast-util-select'
import {setTaskDone} from 'mdast-util-checklist'
import rehypeChecklist from 'rehype-checklist'
import rehypeRaw from 'rehype-raw'
import rehypeStringify from 'rehype-stringify'
import {unified} from 'unified'
import {expect, test} from 'vitest'
import {lines, render} from '../support/pipeline.js'

const textOf = (node) => node.value ?? node.children.map(textOf).join('')
const badgesOf = (source, html) => selectAll('.checklist-badge', render(source, {html}).tree).map(textOf)

test('plain remark-rehype gives checkboxes, readable fields and words for states', () => {
  const {tree} = render('- ?[/] a [dd:1 March 2027] [pri:1] [attach:p](./p)\n- [-] b', {html: false})
  expect(selectAll('ul.contains-task-list > li.task-list-item', tree).map(textOf)).toEqual([
    ' a (due: 2027-03-01) (priority: urgent) p (optional) (in progress)',
    ' b (cancelled)'
  ])
  expect(selectAll('input[type=checkbox][disabled]', tree)).toHaveLength(2)
  expect(select('time', tree).properties.dateTime).toBe('2027-03-01')
})

test.each([
  '- [ ] Pay [a:ana], *now*\n  - [ ] b',
  '- [ ] Pay [a:ana], *now*\n\n  A note.',
  '- [ ] Pay [a:ana], *now*\n  <div>A note.</div>'
])('the name of a box is its own text: %j', (source) => {
  expect(textOf(select('label', render(source).tree))).toBe('Pay, now')
})

test('a box with no text still has a name', () => {
  expect(textOf(select('label', render('- [ ] [a:ana]').tree))).toBe('(untitled)')
})

test('badges and states', () => {
  const source = lines(
    '- [/] a [id:a] [dd:2027-03-01] [pri:high] [tags:x, optional] [recur:weekly]',
    '## B',
    '- [ ] b [after:a] [a:ana]',
    '- [-] c [dd:2020-01-01] [after:nope]'
  )
  expect(badgesOf(source, {today: '2027-03-02'})).toEqual([
    'Overdue',
    'In progress',
    'Optional',
    'High priority',
    'Due 2027-03-01',
    'Repeats every week',
    '#x',
    'Blocked',
    'Assigned to ana',
    'After: a',
    'Cancelled',
    'Due 2020-01-01',
    'After: nope'
  ])
  expect(badgesOf(source)).not.toContain('Overdue')
  expect(badgesOf(source, {today: '2027-03-01'})).not.toContain('Overdue')
})

test('a subtask of what is blocked is blocked, unless that waits for its own subtask', () => {
  const blocked = (source) =>
    selectAll('.checklist-blocked > .checklist-text', render(source).tree).map((node) => textOf(node).trim())
  expect(blocked('- [ ] a\n- b [after:1]\n  - [ ] c\n  - [x] d')).toEqual(['b', 'c'])
  expect(blocked('- [ ] a [after:1.1]\n  - [ ] b')).toEqual(['a'])
})

test('a due time with an offset is overdue from its instant, where `today` is one too', () => {
  const overdue = (today) => badgesOf('- [ ] a [dd:2027-03-01T23:00-08:00]', {today}).includes('Overdue')
  expect(['2027-03-02T06:59:00Z', '2027-03-02T07:01:00Z', '2027-03-02'].map(overdue)).toEqual([false, true, true])
})

test('one progress bar for each checklist, by `count`', () => {
  const source = '# A\n- [ ] a\n  - [x] b\n\ntext\n\n- [x] c\n# B\n- ?[ ] d'
  const barsOf = (html) => selectAll('progress', render(source, {html}).tree).map(({properties}) => properties)
  expect(barsOf({})).toEqual([{max: '3', value: '2', ariaLabel: 'Progress of A'}])
  expect(barsOf({count: 'leaves'})).toMatchObject([{max: '2', value: '2'}])
})

test('ids are unique and take the prefix, and `after` links to one', () => {
  const {tree} = render('- [ ] a [id:x y]\n- [ ] b [id:x.y]\n- [ ] c [after:x.y]', {html: {prefix: 'p-'}})
  expect(selectAll('li', tree).map(({properties}) => properties.id)).toEqual([
    'p-default-tasklist-x-y',
    'p-default-tasklist-x-y-1',
    undefined
  ])
  expect(select('a', tree).properties.href).toBe('#p-default-tasklist-x-y-1')
})

test('wording and the assignee callback', () => {
  const html = {
    wording: {assignee: '👤 {name}', due: ({date}) => date.slice(0, 4)},
    assignee: (id) => ({name: id.toUpperCase(), url: id === 'ana' ? '/ana' : 'javascript:x'})
  }
  const source = '- [ ] a [a:ana] [dd:2027-03-01]\n- [ ] b [a:{name}]'
  expect(badgesOf(source, html)).toEqual(['2027', '👤 ANA', '👤 {NAME}'])
  expect(selectAll('a', render(source, {html}).tree).map(({properties}) => properties.href)).toEqual(['/ana'])
})

test.each(['javascript:alert(1)', ' JaVaScRiPt:x', 'vbscript:x', 'data:text/html,x', 'data:image/svg+xml,x'])(
  'an attachment does not link to %j',
  (url) => {
    for (const html of [false, {}]) {
      for (const source of [
        `- [ ] a [attach:n](<${url}>)`,
        `- [ ] a [attach:n][r]\n\n[r]: <${url}>`,
        `~~~tick\n- a [attach:n](<${url}>)\n~~~`
      ]) {
        const {tree} = render(source, {html})
        expect(textOf(tree)).toMatch(/ n\b/)
        expect(selectAll('[href]', tree)).toEqual([])
      }
    }
  }
)

test("users' text stays text", () => {
  const {tree} = render('~~~tick\n-- "><img src=x>\n- <script>a</script> [a:<b>] [tags:"><i>] [id:"><u>]\n~~~', {
    last: [rehypeRaw]
  })
  expect(selectAll('img, script, b, i, u', tree)).toEqual([])
  expect(textOf(select('li', tree))).toBe('<script>a</script> Assigned to <b> #"><i>')
})

test('an interactive box carries its reference', () => {
  const source = '\uFEFF- [ ] same\n- [ ] same\n'
  const {properties} = selectAll('input', render(source, {html: {interactive: true}}).tree)[1]
  expect(properties.disabled).toBe(false)
  expect(setTaskDone(source, properties.dataChecklistTask, true)).toBe('\uFEFF- [ ] same\n- [x] same\n')
})

test('rendering twice changes nothing', () => {
  const {tree, html} = render('# A\n[author:ana]\n- g\n  - ?[ ] a [a:ana]\n  - [ ] b')
  const again = unified().use(rehypeChecklist).use(rehypeStringify)
  expect(again.stringify(again.runSync(tree))).toBe(html)
})
