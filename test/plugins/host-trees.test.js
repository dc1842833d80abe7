import {readdirSync, readFileSync} from 'node:fs'
import {findTasks} from 'mdast-util-checklist'
import remarkChecklistJson from 'remark-checklist-json'
import remarkMdc from 'remark-mdc'
import {visit} from 'unist-util-visit'
import {VFile} from 'vfile'
import {describe, expect, test} from 'vitest'
import {countTasks, facts, hosts} from '../support/hosts.js'
import {convert, lifter, lines, parser, rulesOf, toTree} from '../support/pipeline.js'

const obsidian = {dialects: ['obsidian']}
const fixtures = new URL('../fixtures/', import.meta.url)

const samples = [
  ['boxes', lines('- [/] a', '- [-] b', '- [~] c', '- [X] d', '- [] e', '- ?[ ] f', '- [a:raj] [ ] g', '- [>] h')],
  ['no tasks', lines('- [x]glued', '- \\[x] escaped', '- [ ] ', '- [note] a', '- [ ] real')],
  [
    'fields',
    lines('- [ ] a [id:a] [a:Ana Li] [tags:x, *y*][pri:1]', '- [/] [after:a] [a:b@example.com] **b [dd:1 May 2027]**')
  ],
  ['a group', lines('- Group [a:ana] [id:g]', '  - [ ] a [P] [US1]', '- [ ] b [after:g]')],
  [
    'links after brackets',
    lines('- [/] [Docs](https://example.com/a "T") now', '- [ ] b [a:ana] [guide]', '', '[guide]: /g')
  ],
  ['a heading and its fields', lines('## Plan [v2]', '', '[id:plan] [tags:q1]', '', '- [ ] a')],
  ['code', lines('- [ ] Fix `<div>` and `{x}` and `[a:code]` [a:ana]')],
  ['a tag first', lines('- [x] <b>Pay</b> now [a:ana]', '- [/] <div>Wait</div> [pri:1]')],
  ['a fence', lines('```tick', '- [] Fix <b> &amp; {x} [a:ana]', '```')],
  ['a wrapped line', lines('- [/] one', '  two [a:ana]', '  three  ', '  four')],
  [
    'text that starts like a block',
    lines('- [ ] 1. Set up [a:ana]', '  - [x] 1.1 Part', '- [/] # of users', '- [ ] > 5 ms'),
    {dialects: ['numbered']}
  ],
  [
    'a table',
    lines('| Task | Web |', '| - | - |', '| Login [pri:1] | [x] |', '| Logout | [ ] |'),
    {dialects: ['gitlab']}
  ],
  [
    'tags',
    lines('## Home #house', '', '- [/] #First, **#bold** and #a/b #c 📅 2027-03-01', '- [>] ==Call [a:ana]== ^call'),
    obsidian
  ],
  [
    'wiki links',
    lines('- [ ] See [[My Page#Top|this]] [[b]][[c]] ![[d.png]] [due:: 2027-03-01]', '- [ ] [[e]] 📅 [[2027-03-04]]'),
    obsidian
  ],
  [
    'comments',
    lines('## A %% x %%', '', '- [x] a %% [a:no] #no %% b', '', '%%', '- [ ] hidden', '%%', '', '- [ ] c'),
    obsidian
  ],
  ['a callout', lines('> [!note] Title', '> - [-] a #tag [a:ana]'), obsidian],
  ['a byte-order mark', `\uFEFF${lines('## A', '', '- [/] a [a:ana] [pri:1]')}`]
]

describe.each(Object.entries(hosts))('%s', (_, run) => {
  test.each(samples)('gives the rows of `findTasks`: %s', async (_, source, options = {}) => {
    const file = await run(source, options)
    expect(file.data.checklistTasks.length).toBeGreaterThan(0)
    expect(facts(file.data.checklistTasks)).toEqual(facts(findTasks(source, options)))
    expect(countTasks(file)).toBe(file.data.checklistTasks.length)
    expect(rulesOf(file)).toEqual(rulesOf(convert(source, {lift: options})))
  })

  test.each(readdirSync(fixtures))('gives the rows of `findTasks`: the fixture %s', async (name) => {
    const source = readFileSync(new URL(`${name}/input.md`, fixtures), 'utf8')
    expect(facts((await run(source)).data.checklistTasks)).toEqual(facts(findTasks(source)))
  })

  test('shows no comment in any text, title, id or attribute', async () => {
    const source = lines(
      '## Task summary',
      '## Home %% secret %% [b %% secret %%]',
      '',
      'About %% secret %%',
      '',
      '- [ ] Pay %% secret %% **now**{.red} %% secret [a:secret] %% [id:pay]',
      '',
      '  A note. %% secret %%',
      '- [ ] Send [after:pay]',
      '',
      '%%',
      '- [ ] secret',
      '%%'
    )
    const file = await run(source, obsidian)
    expect(file.data.checklistTasks).toHaveLength(2)
    expect(String(file) + JSON.stringify([file.data.checklists, file.data.checklistTasks])).not.toContain('secret')
  })

  test('renders the bar and the badges', async () => {
    const html = String(await run(lines('- [/] a [dd:2027-03-01]', '- [-] b', '- [x] c', '', '- [ ] d'), {}))
    expect(html).toContain('1/3')
    expect(html).toContain('checklist-badge-due')
    expect(html.match(/<input[^>]* checked/g)).toHaveLength(1)
  })
})

describe.each(['Quartz, ours first', 'Quartz, ours last'])('%s', (name) => {
  test('still renders its tags, wiki links and highlights, and keeps block ids', async () => {
    const html = String(await hosts[name]('- [/] Paint #home ==now== [[Page|there]] [a:ana] ^Call\n', obsidian))
    for (const part of [/class="tag-link tag"/, /<mark/, /<a href="Page"[^>]*>there/, /<li[^>]* id="\^call"/])
      expect(html).toMatch(part)
    expect(html).not.toContain('^Call')
  })

  test('hides its comments also without the dialect', async () => {
    const file = await hosts[name]('## A %% secret %%\n\n- [x] Pay %% secret %%\n', {})
    expect(file.data.checklists).toMatchObject([{title: 'A', items: [{text: 'Pay'}]}])
    expect(String(file)).not.toContain('secret')
  })
})

test('Quartz can embed a task by its block id', async () => {
  const {data} = await hosts['Quartz, ours last']('- [ ] Call ^call\n  - [ ] Dial\n', obsidian)
  expect(data.blocks.call.tagName).toBe('li')
})

describe('remark-mdc', () => {
  test('keeps a span that has attributes, and the spans of prose', async () => {
    const file = await hosts['remark-mdc'](
      lines('[Prose] here', '', '- [plain] item', '- [ ] Ask [a:ana]{.red} [pri:1]')
    )
    expect(file.data.checklistTasks).toMatchObject([{text: 'Ask a:ana', assignees: [], pri: 1}])
    for (const span of ['<span>Prose</span>', '<span>plain</span>', '<span class="red">a:ana</span>'])
      expect(String(file)).toContain(span)
  })

  test('leaves a document with no task as it is', () => {
    const source = lines('# A [b]', '', '- [note] a :icon', '', '[c]{.d} [e]')
    const plain = parser().use(remarkMdc)
    expect(toTree(source, {before: [remarkMdc]})).toEqual(plain.runSync(plain.parse(source)))
  })

  test.each([
    [lines('::note', '- [ ] A', '::'), 'A'],
    [lines('::note', '- [ ] A std::vector [x:: y]', '::'), 'A std::vector [x:: y]'],
    [lines('- [ ] A', '  ::tip', '  B', '  ::'), 'A ::tip B ::']
  ])('its closing line is no text of a task, also without it: %j', (source, text) => {
    expect(findTasks(source)).toMatchObject([{text}])
  })
})

describe('a host that we have not met', () => {
  /** A plugin that makes a node of each match in a text, with no position, as `mdast-util-find-and-replace` does. */
  const replacing = (expression, toNode) => () => (tree) =>
    visit(tree, 'text', (node, index, parent) => {
      const parts = node.value.split(expression)
      if (parts.length === 1) return
      const nodes = parts.map((value, turn) => (turn % 2 ? toNode(value) : {type: 'text', value}))
      parent.children.splice(index, 1, ...nodes.filter((each) => each.value !== ''))
      return index + nodes.length
    })

  test.each([
    ['brackets as a literal', /(\[[^\]]*\])/, (value) => ({type: 'chip', value: value.slice(1, -1)})],
    [
      'brackets as a parent',
      /(\[[^\]]*\])/,
      (value) => ({type: 'chip', children: [{type: 'text', value: value.slice(1, -1)}]})
    ],
    ['mentions as links', /(@\w+)/, (value) => ({type: 'link', url: '/u', children: [{type: 'text', value}]})]
  ])('%s', (_, expression, toNode) => {
    const source = lines('- [/] Ask @raj [dd:2027-03-01] soon [pri:1]', '- [-] Drop')
    const options = {dialects: ['github']}
    const processor = lifter({lift: options, before: [replacing(expression, toNode)]}).use(remarkChecklistJson, {
      tasks: true
    })
    const file = new VFile(source)
    processor.runSync(processor.parse(file), file)
    expect(facts(file.data.checklistTasks)).toEqual(facts(findTasks(source, options)))
    expect(file.messages).toEqual([])
  })

  test('a tree with no source gets a message for each box and field that cannot be read', () => {
    const processor = lifter({before: [remarkMdc]})
    const file = new VFile()
    processor.runSync(processor.parse(lines('- [/] a', '- [ ] b [due: 2027-03-01] [note]')), file)
    expect(file.messages.map(({ruleId, line, reason}) => [ruleId, line, /`\[.*?\]`/.exec(reason)[0]])).toEqual([
      ['unreadable-tree', 1, '`[/]`'],
      ['unreadable-tree', 2, '`[due: 2027-03-01]`']
    ])
  })

  test.each([
    ['of its own', (node) => ({type: 'widget', value: '', position: node.position})],
    ['of HTML', () => ({type: 'html', value: '<aside></aside>'})]
  ])('tasks inside a block %s get a message', (_, toNode) => {
    const swallow = () => (tree) => {
      tree.children[1] = toNode(tree.children[1])
    }
    const processor = lifter({before: [swallow]})
    const file = new VFile(lines('# A', '', '> Note', '> - [ ] Lost', '', 'End'))
    processor.runSync(processor.parse(file), file)
    expect(file.messages).toMatchObject([{ruleId: 'unreadable-tree', line: 4, column: 5}])
  })
})
