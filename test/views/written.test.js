import {spawnSync} from 'node:child_process'
import {createOpener} from 'checklist-project/internal/write'
import {updateViews} from 'checklist-views/internal/written'
import fc from 'fast-check'
import {toString as plainText} from 'mdast-util-to-string'
import {format} from 'prettier'
import remarkChecklistProject from 'remark-checklist-project'
import {lintChecklists} from 'remark-lint-checklist'
import remarkSmartypants from 'remark-smartypants'
import remarkStringify from 'remark-stringify'
import {describe, expect, test} from 'vitest'
import {check} from '../support/arbitraries.js'
import {bin} from '../support/command.js'
import {folder} from '../support/library.js'
import {lines, parser} from '../support/pipeline.js'
import {plans, site, today} from '../support/site.js'

const between = (words, ...inside) => lines(`<!-- checklist: ${words} -->`, ...inside, '<!-- /checklist -->')

/** `update` gives a text with its views written, and checks that a second run changes nothing. */
function open(files = plans, path = 'f.md') {
  const made = folder(files)
  const project = made.load({today})

  function once(text) {
    const opener = createOpener({text, format: path.endsWith('.mdx') ? 'mdx' : 'markdown'}, project.model.settings)
    project.refresh()
    const getPage = () => project.openPage({cwd: made.cwd, path, toString: () => text})
    return updateViews(text, (source) => opener(source).model.tree, getPage)
  }

  function update(text) {
    const result = once(text).text
    expect(once(result).text).toBe(result)
    return result
  }
  return {...made, once, update}
}

const tick = (made) => made.write('plans/api.md', made.read('plans/api.md').replace('[ ] Schema', '[x] Schema'))

test('a list is a table that links to headings', () => {
  expect(open().update(between('list --state open --limit 2 --title Next'))).toBe(
    between(
      'list --state open --limit 2 --title Next',
      '',
      '**Next**',
      '',
      '| Task                        | State | Due        | Assignee | File                |',
      '| --------------------------- | ----- | ---------- | -------- | ------------------- |',
      '| [Schema](plans/api.md#api)  | open  | 2027-03-01 | `raj`    | [API](plans/api.md) |',
      '| [Cache](plans/api.md#later) | open  | 2027-03-12 | `ana`    | [API](plans/api.md) |',
      '',
      '_1 more task is left out._',
      '',
      '<!-- checklist-sum: e11i20j.f10koyt.j12iuph -->',
      ''
    )
  )
})

const views = [
  'list',
  'list --notes --limit 1',
  'list --tag none',
  'status',
  'status --by assignee',
  'status --by tag',
  'status --total',
  'graph --title "A_ www.example.com"'
]

test.each(views)('%s is as Prettier writes it, has no task or problem, and follows a change', async (words) => {
  const made = open({...plans, 'z.md': '- [ ] 日本語 🎉 é snake_case [a:zoë]'})
  const text = made.update(between(words))
  expect([await format(text, {parser: 'markdown'}), lintChecklists(text, {dialects: ['gitlab']})]).toEqual([text, []])
  tick(made)
  expect(made.update(text)).toBe(made.update(between(words)))
})

test('one view takes the place of another', () => {
  const {update} = open()
  for (const words of views)
    expect(update(update(between('graph --title Old')).replace('graph --title Old', words))).toBe(
      update(between(words))
    )
})

test('a table that is only formatted differently is not stale', () => {
  const {update} = open()
  const compact = update(between('status'))
    .replace(/ +\|/g, '|')
    .replace(/-{3,}\|/g, ':-|')
  expect(update(compact)).toBe(compact)
})

describe('what a person wrote between the comments stays', () => {
  test.each([
    ['Ask Kim first.'],
    ['| Task | State | File |\n| - | - | - |\n| Mine | open | here |'],
    ['```mermaid\nflowchart LR\n  a --> b\n```'],
    ['**Bold**\n\n_No comment._\n\n- [ ] A task\n\n<!-- A note -->\n\n[a]: b']
  ])('%j', (own) => {
    const made = open()
    const first = made.update(between('status plans', own))
    const both = first.replace('-->\n', `-->\n\n${own}\n`)
    tick(made)
    const text = made.update(both)
    expect([text.split(`\n${own}\n`).length, text.match(/2\/3|1\/3/g)]).toEqual([3, ['2/3']])
  })
})

describe('a table or graph that a person has changed', () => {
  test.each([
    ['a row', 'status', (text) => text.replace(/\|\n\n/, '|\n| Design | 1/2 | soon |\n\n'), 'Design'],
    [
      'a copied row',
      'status',
      (text) => text.replace(/^\| \[Web.*\n/m, (row) => row + row.replace('Web', 'Kim')),
      'Kim'
    ],
    ['a line right below', 'status', (text) => text.replace(/\|\n\n/, '|\nAsk Kim.\n\n'), 'Ask Kim.'],
    ['words in a link', 'list', (text) => text.replace('[Form]', '[Form for Kim]'), 'Kim'],
    ['a cell more', 'status', (text) => text.replace(/\|\n\n/, '| ask Kim |\n\n'), 'ask Kim'],
    ['a column', 'status', (text) => text.replace('Blocked', 'Remarks'), 'Remarks'],
    ['a node', 'graph', (text) => text.replace('t1 --> t2', 't1 --> t2\n  t9["Launch"]'), 'Launch']
  ])('is not written, and the line is named: %s', (_, words, edit, kept) => {
    const made = open()
    const edited = edit(made.update(between(`${words} plans`)))
    const line = edited.split('\n').findIndex((each) => each.includes(kept)) + 1
    expect(made.once(edited)).toMatchObject({text: edited, refusals: [{line, reason: expect.stringContaining(kept)}]})
    tick(made)
    expect(made.once(edited)).toMatchObject({
      text: edited,
      refusals: [{reason: expect.stringContaining(`line ${line} `)}]
    })
  })

  test('is written again if rows were only deleted', () => {
    const {update} = open()
    const text = update(between('list'))
    expect(update(text.replace(/^\| \[Scope.*\n/m, ''))).toBe(text)
  })

  test('a word that is typed anywhere in a view survives the next write', () => {
    const made = open()
    const texts = views.map((words) => made.update(between(words)))
    tick(made)
    const typed = fc.constantFrom('MINE', ' MINE ', '\nMINE\n', '| MINE ', '\n\nMINE\n\n', '[MINE](a.md)', '`MINE`')
    check(600, fc.constantFrom(...texts), fc.nat(), typed, (text, number, word) => {
      const at = number % text.length
      expect(made.once(text.slice(0, at) + word + text.slice(at)).text).toContain('MINE')
    })
  })

  test.each([
    [
      'in the table',
      (ours, theirs) =>
        ours.replace(
          /^\| \[API.*\n/m,
          (row) => `<<<<<<< HEAD\n${row}=======\n${/^\| \[API.*\n/m.exec(theirs)}>>>>>>> other\n`
        )
    ],
    ['left below it', (ours) => ours.replace('<!-- /', '<<<<<<< HEAD\n=======\n>>>>>>> other\n\n<!-- /')]
  ])('a merge conflict %s fails the check, and is not written', (_, merge) => {
    const made = open()
    const theirs = made.update(between('status plans'))
    tick(made)
    const text = merge(made.update(theirs), theirs)
    made.write('f.md', text)
    const reason = expect.stringContaining('Cannot update a view that has a merge conflict')
    expect(made.run('summary f.md --check')).toMatchObject({status: 1, stderr: reason})
    expect(made.run('summary f.md --write')).toMatchObject({status: 2, stderr: reason})
    expect(made.read('f.md')).toBe(text)
  })
})

describe('a view with no checksum', () => {
  const withoutSum = (text) => text.replace(/<!-- checklist-sum.*\n\n/, '')

  test.each(views)('%s is not stale, and gets a checksum', (words) => {
    const {update, once} = open()
    const text = update(between(words))
    expect(once(withoutSum(text))).toMatchObject({text, stale: false, notes: []})
  })

  test('is rewritten, and each row that goes is quoted', () => {
    const made = open()
    const old = withoutSum(made.update(between('list plans/api.md')))
    tick(made)
    expect(made.once(old)).toMatchObject({
      text: made.update(between('list plans/api.md')),
      notes: [expect.stringMatching(/^Removed `\| \[Schema\].*\| open \|/)]
    })
  })

  test('passes with a row of a person while it is up to date, and then keeps that row', () => {
    const made = open()
    const text = withoutSum(made.update(between('status'))).replace(/\|\n\n/, '|\n| Design | soon |\n\n')
    expect(made.once(text)).toMatchObject({text, stale: false, refusals: []})
    tick(made)
    expect(made.once(text)).toMatchObject({text, refusals: [{line: 10}]})
  })
})

test('a page shows the view as it is now, with the words around it, and writes back what was there', () => {
  const made = site()
  const text = open().update(between('list --title Next', '', 'Ask Kim.', ''))
  made.write('plans/api.md', '- [ ] Fresh [id:schema]')
  const {html, rules} = made.render('f.md', {value: text, remark: [remarkSmartypants]})
  expect([
    rules,
    html.match(/Next|Fresh|Cache|Kim/g).filter((word, index, all) => all.indexOf(word) === index)
  ]).toEqual([[], ['Next', 'Fresh', 'Kim']])
  expect(made.render('f.md', {value: text.replace('[Cache]', '[Mine]')}).rules).toEqual(['malformed-view'])
  const formatter = parser().use(remarkChecklistProject, {cwd: made.cwd}).use(remarkStringify)
  expect(String(formatter.processSync(text))).toBe(String(parser().use(remarkStringify).processSync(text)))
})

test.each([
  ['a quote', '> <!-- checklist: graph -->\n> <!-- /checklist -->\n', /^(?:>.*\n)+$/],
  ['a list', '1. <!-- checklist: status -->\n   <!-- /checklist -->\n', /^1.*\n(?:(?: {3}\S.*)?\n)+$/],
  ['CRLF', between('status').replaceAll('\n', '\r\n'), /^(?:[^\r\n]*\r\n){8,}$/],
  ['no last line ending', between('status').trimEnd(), /-->\n\n<!-- \/checklist -->$/]
])('is written in %s', (_, text, shape) => {
  const made = open()
  const first = made.update(text)
  tick(made)
  const second = made.update(first)
  expect([first === text, second === first, second]).toEqual([false, false, made.update(text)])
  expect(second).toMatch(shape)
})

test('is written in MDX', () => {
  const {update} = open({'a.md': '- [ ] `{a} <b>`'}, 'f.mdx')
  expect(update('{/* checklist: list */}\n{/* /checklist */}\n')).toContain('[\\{a\\} \\<b>](a.md)')
})

test.each(['<!-- checklist: status -->\n\nText\n', between('status ..'), between('dashboard')])(
  'writes nothing for %j',
  (text) => {
    expect(open().once(text)).toMatchObject({text, problems: [{ruleId: 'malformed-view'}]})
  }
)

test('has no word of a draft', () => {
  const {update} = open({
    'a.md': '- [ ] Open [after:deal]',
    'Takeover.md': '---\ndraft: true\n---\n- [ ] Takeover [id:deal]'
  })
  expect(update(['list', 'status', 'graph'].map((words) => between(words)).join('\n'))).not.toContain('Takeover')
})

test('any text stays text, and the view stays fresh after Prettier', async () => {
  const pieces = [...'\\`*_[]()<>|~$&#!%:{}"\' ', '&amp;', 'a', 'www.a.com', 'a@b.co', '-->', '[x]', '日', '\\|']
  const texts = fc.sample(fc.array(fc.constantFrom(...pieces), {minLength: 1, maxLength: 8}), {seed: 1, numRuns: 150})
  const words = texts.map((parts) => parts.join('').replace(/ +/g, ' ').trim()).filter(Boolean)
  const items = words.map((text, index) => ({id: String(index), text, done: false, assignee: text, notes: text}))
  const {update, load} = open({
    'a (1).checklist.json': JSON.stringify({$spec: 'checklist/1.0', id: 'a', title: 'A', items})
  })
  const text = update(between('list --notes') + between('status --by assignee'))
  const [, ...rows] = parser().parse(text).children[1].children
  expect(rows.map(({children}) => plainText(children[0]))).toEqual(load().tasks.map((task) => task.text))
  expect(rows.length).toBeGreaterThan(140)
  expect(lintChecklists(text, {dialects: ['gitlab']})).toEqual([])
  const pretty = await format(text, {parser: 'markdown'})
  expect(update(pretty)).toBe(pretty)
})

test('the command writes the summary and the views, with the same result from any folder', () => {
  const page = `## Checklist summary\n\n${between('graph')}\n## Own\n\n- [ ] a\n`
  const {run, read, path} = folder({...plans, 'docs/f.md': page})
  expect(run('summary docs/f.md --check')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('A view is stale')
  })
  expect(run('summary . --write').stderr).toContain('Updated the summary and the views')
  expect(read('docs/f.md')).toMatch(/0\/1.*subgraph f1\["plans\/api\.md"\]/s)
  expect(spawnSync(process.execPath, [bin, 'summary', 'f.md', '--check'], {cwd: path('docs')}).status).toBe(0)
})

test('the command does not take the home folder for a project', () => {
  const {run, read, cwd} = folder({
    'other.md': '- [ ] Private',
    'work/a.md': '- [ ] Work',
    'work/f.md': between('list')
  })
  run('summary work/f.md --write', {env: {HOME: cwd}})
  expect([read('work/f.md').includes('Work'), read('work/f.md').includes('Private')]).toEqual([true, false])
})
