import {validateChecklist} from 'checklist-format'
import fc from 'fast-check'
import {selectAll} from 'hast-util-select'
import {
  checklistsToMdast,
  findTasks,
  liftChecklists,
  setTaskDone,
  setTaskField,
  updateSummary
} from 'mdast-util-checklist'
import rehypeRaw from 'rehype-raw'
import remarkStringify from 'remark-stringify'
import {visit} from 'unist-util-visit'
import {expect, test} from 'vitest'
import {awkward, blocks, check, checkReached, document, joined, prose, validChecklist} from '../support/arbitraries.js'
import {
  checklistsOf,
  convert,
  flatten,
  lifter,
  parser,
  render,
  rulesOf,
  summarize,
  toTree
} from '../support/pipeline.js'
import {ourSchema} from '../support/schema.js'

const lift = fc.constantFrom({}, {}, {boxless: true}, {gfmOnly: true})
const json = fc.record({scope: fc.constantFrom('section', 'document'), text: fc.constantFrom('plain', 'markdown')})
const allItems = (source) => flatten(checklistsOf(source).flatMap((checklist) => checklist.items))

test('the export is always valid, and each message has a place', () => {
  check(200, document, lift, json, (source, lift, json) => {
    const {data, messages} = convert(source, {lift, json})
    for (const checklist of data.checklists) {
      expect(validateChecklist(checklist)).toEqual([])
      expect(ourSchema(checklist)).toBe(true)
    }
    expect(new Set(data.checklists.map(({id}) => id)).size).toBe(data.checklists.length)
    expect(messages.filter((message) => message.fatal || !message.line)).toEqual([])
  })
})

test('writing and reading back gives the same checklists and messages', () => {
  check(300, document, lift, (source, lift) => {
    const first = convert(source, {lift})
    const second = convert(String(first), {lift})
    expect(second.data.checklists).toEqual(first.data.checklists)
    expect(rulesOf(second).sort()).toEqual(rulesOf(first).sort())
    expect(String(second).replaceAll('\r', '')).toBe(String(first).replaceAll('\r', ''))
  })
})

test('lifting twice changes nothing', () => {
  check(100, document, (source) => {
    const tree = toTree(source)
    const before = structuredClone(tree)
    liftChecklists(tree, {source})
    expect(tree).toEqual(before)
  })
})

test('a document with no task is unchanged', () => {
  check(100, fc.array(prose), (all) => {
    const source = all.join('\n\n')
    expect(toTree(source)).toStrictEqual(parser().parse(source))
    expect(String(convert(source))).toBe(String(parser().use(remarkStringify).processSync(source)))
  })
})

test("the plugin's parser extensions change no tree", () => {
  const part = fc.oneof(
    awkward,
    fc.constantFrom('[a:ana]', '[a:ref]', '[dd:2027-03-01]', '[', ']', '(/u)', '!', '*', ' ', '\n')
  )
  check(300, joined(part, 6), (text) => {
    const source = `- [ ] ${text}\n\n[a:ref]: /u`
    expect(lifter().parse(source)).toEqual(parser().parse(source))
  })
})

test('a field has the position of its source', () => {
  check(100, document, (source) => {
    visit(toTree(source), 'checklistField', ({position}) => {
      expect(source.replace('\uFEFF', '').slice(position.start.offset, position.end.offset)).toMatch(/^\[\w+:.*[\])]$/)
    })
  })
})

const summaryOptions = fc.record(
  {
    openTasks: fc.boolean(),
    assignees: fc.boolean(),
    nextDue: fc.boolean(),
    ordered: fc.boolean(),
    tight: fc.boolean(),
    maxDepth: fc.constantFrom(1, 2),
    today: fc.constant('2027-06-01'),
    wording: fc.constant({total: '{counts} erledigt', entry: ': {counts}'})
  },
  {requiredKeys: []}
)
const withHeading = fc
  .tuple(blocks, blocks)
  .map(([before, after]) => `${[...before, '## Task summary', ...after].join('\n\n')}\n`)

test('the summary is idempotent and removes nothing else', () => {
  const withoutSummary = () => (tree) => {
    tree.children = tree.children.filter((node) => !node.data?.checklist?.summary)
  }
  check(120, withHeading, summaryOptions, (source, options) => {
    const once = String(summarize(source, options))
    expect(String(summarize(once, options))).toBe(once)
    expect(String(summarize(source, options, {last: [withoutSummary]}))).toBe(String(convert(source)))
    if (!options.wording) expect(checklistsOf(once)).toEqual(checklistsOf(source))
  })
})

test('a summary in the source is idempotent, and only inserts', () => {
  check(120, withHeading, summaryOptions, (source, options) => {
    const once = updateSummary(source, options)
    const end = source.indexOf('## Task summary') + '## Task summary'.length
    expect(updateSummary(once, options)).toBe(once)
    expect(once.startsWith(source.slice(0, end)) && once.endsWith(source.slice(end))).toBe(true)
    expect(allItems(once)).toEqual(allItems(source))
  })
})

test('generated checklists come back the same from Markdown', () => {
  const writer = lifter().use(remarkStringify)
  check(200, fc.uniqueArray(validChecklist, {maxLength: 2, selector: ({id}) => id}), (checklists) => {
    const problems = []
    const file = convert(
      writer.stringify(checklistsToMdast(checklists, {onProblem: (problem) => problems.push(problem)}))
    )
    expect(file.data.checklists).toEqual(checklists)
    expect([...problems, ...file.messages]).toEqual([])
  })
})

test('ticking changes one box, and a field edit one field', () => {
  checkReached(0.7, 150, document, fc.nat(), (source, number, reached) => {
    const tasks = findTasks(source)
    fc.pre(tasks.length > 0)
    const task = tasks[number % tasks.length]
    const find = (text) =>
      flatten(checklistsOf(text).find(({id}) => id === task.checklist).items).find(({id}) => id === task.id)

    // Removing `[a:]` from a task that is nothing else would leave a bare box, which is refused.
    fc.pre(!/^(?:\[a:[^\]]*\]+|\(untitled\)|\s)*$/.test(task.text))
    const assigned = setTaskField(source, task.reference, 'assignee', 'a]b *c*')
    expect(find(assigned).assignee).toBe('a]b *c*')
    expect(findTasks(assigned).map(({done}) => done)).toEqual(tasks.map(({done}) => done))

    const edited = setTaskDone(source, task.reference, !task.done)
    const after = findTasks(edited)
    expect(after.find(({line}) => line === task.line).done).toBe(!task.done)
    if (find(source).recur && !task.done) return
    reached()
    expect(after.map(({text, done}) => [text, done])).toEqual(
      tasks.map((each) => [each.text, each.done !== (each === task)])
    )
    expect(edited.split('\n').filter((line, index) => line !== source.split('\n')[index])).toHaveLength(1)
  })
})

test('the page has the tasks, ids and progress of the model, also after rehype-raw', () => {
  check(100, document, fc.boolean(), (source, raw) => {
    fc.pre(!raw || !source.includes('<b>'))
    const {tree} = render(source, {html: {interactive: true}, between: raw ? [rehypeRaw] : []})
    const boxes = selectAll('label > input', tree).map(({properties}) => [
      properties.dataChecklistTask,
      Boolean(properties.checked)
    ])
    expect(boxes).toEqual(findTasks(source).map(({reference, done}) => [reference, done]))
    expect(selectAll('.checklist-task, .checklist-group', tree)).toHaveLength(allItems(source).length)
    const sum = (name) => selectAll('progress', tree).reduce((total, bar) => total + Number(bar.properties[name]), 0)
    expect({done: sum('value'), total: sum('max')}).toEqual(
      (({done, total}) => ({done, total}))(summarize(source).data.checklistSummary)
    )
  })
})
