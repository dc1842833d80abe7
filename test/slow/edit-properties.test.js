import {posix} from 'node:path'
import fc from 'fast-check'
import {addTask, findTasks, moveTasks, setTaskDone, updateTask} from 'mdast-util-checklist'
import {lintChecklists} from 'remark-lint-checklist'
import {markdownToMdast} from 'satteri'
import {describe, expect, test} from 'vitest'
import {checkReached, dialectDocuments, document} from '../support/arbitraries.js'
import {flatten, itemsOf} from '../support/pipeline.js'

const pick = (...values) => fc.constantFrom(...values)
const dialects = [['own', document], ...dialectDocuments]
const optionsFor = (name) => ({dialects: name === 'own' ? [] : [name], parse: markdownToMdast})

/** The result of an edit, or nothing if it is refused with a cause. Any other error fails the test. */
function attempt(edit) {
  try {
    return edit()
  } catch (error) {
    if (!error.message.startsWith('Cannot ')) throw error
  }
}

// An id by position may change, and with it the ids in `dependsOn`.
const factsOf = ({text, state, optional, due, assignees, pri, tags, recur, dependsOn}) => ({
  text: text.replace(/(?<=[Dd]epends\D*)[\d.]+/g, ''),
  state,
  optional,
  due,
  assignees,
  pri,
  tags,
  recur,
  dependencies: dependsOn.length
})

const lists = fc.record(
  {tags: pick('home', ['a', 'p q'], 'tag'), assignee: pick('zed', 'Ana', ['org/web', 'Ana Li'])},
  {requiredKeys: []}
)
const fields = fc.record(
  {
    due: pick('2031-01-02', '2031-01-02T09:00'),
    pri: pick(1, 'normal'),
    recur: pick('every other week'),
    after: pick('elsewhere', 'T900')
  },
  {requiredKeys: []}
)

describe.each(dialects)('in generated documents (%s)', (name, documents) => {
  const options = optionsFor(name)
  const label = name === 'obsidian' ? /#[\w/]+/g : /git/.test(name) ? /@[\w/]+/g : /$^/g
  // A malformed field, or a dependency in a sentence, is part of the text until an edit replaces it.
  const malformed = /\[\w+:[^\]]*\]|[📅🔁⏫].*|\[due::.*|\(priority::.*|[Dd]epends.*|\(untitled\)/gu
  // So is a label with its value, unless they are alone in parentheses.
  const labelled =
    /(?:owners?|due|deadline)\W{1,4}(?:Ana(?: Li| \/ Raj)?|raj|zed|org\/web|soon|TBD|Mar 9, 2027|4 March 2027|\d{4}-[\d:T-]+)(?:(?:,| \/) @?(?:ana(?: Li)?|raj|zed|org\/web))*|@d\w+\(.*?\)|担当: [^、）]+|期限: [\d/T:-]+/gi
  const wordsOf = (text) =>
    text
      .replace(name === 'labels' ? labelled : /$^/g, '')
      .replace(malformed, '')
      .replace(label, '')
      .replace(/[^\p{L}\p{N}]/gu, '')

  test('a random change keeps the words of its task, and all other tasks', () => {
    const changes = fc.oneof(
      fc.tuple(fields, lists).map((parts) => Object.assign({}, ...parts)),
      lists.map((add) => ({add})),
      pick({remove: {tags: 'tag', assignee: 'ana'}}, {tags: null, assignee: null, due: null}),
      pick({state: 'in-progress'}, {state: 'cancelled'}, {state: 'open'})
    )
    checkReached(0.6, 40, documents, fc.nat(), changes, (source, number, change, reached) => {
      const before = findTasks(source, options)
      const task = before[number % before.length]
      const result = task && attempt(() => updateTask(source, task.reference, change, options))
      if (result === undefined) return
      const after = findTasks(result, options)
      const index = before.indexOf(task)
      // The boxes of a table row share their text and fields.
      const others = (rows) => rows.filter((_, at) => before[at]?.line !== task.line).map(factsOf)

      reached()
      expect(others(after)).toEqual(others(before))
      expect(wordsOf(after[index].text)).toBe(wordsOf(task.text))
      const line = source.split('\n')[task.line - 1]
      for (const word of task.text.match(label) ?? [])
        if (line.includes(`${word} word`)) expect(after[index].text).toContain(`${word} word`)
      if (change.due) expect(after[index].due).toBe(change.due)
      if (change.state) expect(after[index].state).toBe(change.state)
    })
  })

  test('a random new task keeps all others', () => {
    checkReached(0.6, 25, documents, fields, lists, fc.option(fc.nat()), (source, values, more, number, reached) => {
      const before = findTasks(source, options)
      const parent = number === null ? undefined : before[number % before.length]?.id
      const result = attempt(() => addTask(source, {text: 'Fresh @bo words', ...values, ...more}, {...options, parent}))
      if (result === undefined) return
      const after = findTasks(result, options)

      reached()
      expect(after.filter(({text}) => !text.includes('Fresh @bo words')).map(factsOf)).toEqual(before.map(factsOf))
      expect(after.length).toBeGreaterThan(before.length)
    })
  })

  test('ticking all tasks at once gives what ticking each gives', () => {
    checkReached(0.4, 10, documents, (source, reached) => {
      const before = findTasks(source, options)
      if (before.some(({recur}) => recur)) return
      const open = [...before.keys()].filter((index) => before[index].state !== 'cancelled')
      const dated = {...options, today: '2027-03-01'}
      const each = attempt(() =>
        open.reduce((text, index) => setTaskDone(text, findTasks(text, options)[index].reference, true, dated), source)
      )
      if (each === undefined) return

      reached()
      expect(setTaskDone(source, {all: true}, true, dated)).toBe(each)
    })
  })

  /** Moves a task, or its whole table row. Returns whether that was done; if so, no task was lost or changed. */
  function move(source, target, number) {
    const before = findTasks(source, options)
    const row = before.filter(({line}) => line === before[number % before.length].line)
    const sources = {'a.md': source, 'b.md': target}
    const references = row.map(({reference}) => reference)
    const result = row.length > 0 && attempt(() => moveTasks(sources, 'a.md', references, 'b.md', options))
    if (!result) return false
    // A subtask gets the dependencies of the items that it leaves.
    const rowsOf = (files) => Object.values(files).flatMap((text) => findTasks(text, options))
    const all = (files) => rowsOf(files).map((each) => JSON.stringify({...factsOf(each), dependencies: undefined}))
    const countLinks = (files) => rowsOf(files).flatMap(({dependsOn}) => dependsOn).length
    const plain = (list) => list.map((facts) => facts.replace(/ ?\(depends on [^)]*\)/g, '')).sort()

    expect(Object.keys(result)).toEqual(['b.md', 'a.md'])
    expect(plain(all(result))).toEqual(plain(all(sources)))
    expect(countLinks(result)).toBeGreaterThanOrEqual(countLinks(sources))
    return true
  }

  test('a move loses and changes no task of either file', () => {
    checkReached(0.3, 25, documents, documents, fc.nat(), (source, target, number, reached) => {
      if (move(source, target, number)) reached()
    })
  })

  test('an ordinary move succeeds', () => {
    // Tick text and Markdown cannot hold each other's tasks, and a dependency in a sentence cannot get a path.
    const isOrdinary = (text) =>
      !/tick|^-- |Mow|Rake|depends on|依赖/m.test(text) &&
      findTasks(text, options).length > 0 &&
      !lintChecklists(text, options).some(({ruleId}) => /after|cycle|-id$/.test(ruleId))
    const idsOf = (text) => text.match(/(?<=id:)[^\]]+|🆔 \S+|T00\d|\d\.\d|#\d|4\./gu) ?? []
    const pairs = fc
      .tuple(documents.filter(isOrdinary), documents.filter(isOrdinary))
      .filter(([source, target]) => !idsOf(source).some((id) => idsOf(target).includes(id)))
    checkReached(0.9, 30, pairs, fc.nat(), ([source, target], number, reached) => {
      if (move(source, target, number)) reached()
    })
  })
})

describe.each(dialects.map(([name]) => name))('in a generated project (%s)', (name) => {
  const options = optionsFor(name)
  const paths = ['plan.md', 'old/archive.md', 'docs/other.md']
  const item = fc.record({
    depth: pick(0, 0, 1, 2),
    box: pick('[ ]', '[x]', '[x]', '?[ ]'),
    hasId: fc.boolean(),
    field: pick('', ' [dd:2027-03-01] [a:ana]', ' [tags:x, y]'),
    note: pick('', '', 'paragraph', 'code', 'link', 'reference', 'footnote'),
    after: fc.array(fc.nat(), {maxLength: 2}),
    heading: pick(false, false, false, true)
  })
  const file = fc.record({
    items: fc.array(item, {minLength: 1, maxLength: 5}),
    bullet: pick('- ', '1. ', '*   '),
    ending: pick('\n', '\r\n')
  })

  /** Each task has a word of its own, such as `task3`, and depends on earlier tasks by position, id or path. */
  function writeProject(files) {
    const known = []
    return Object.fromEntries(
      files.map(({items, bullet, ending}, index) => {
        const path = paths[index]
        const lines = []
        const definitions = []
        let section = {}
        let counts = []

        for (const {depth, box, hasId, field, note, after, heading} of items) {
          const number = known.length
          if (heading) {
            lines.push('', `## Part ${number}`, '')
            ;[section, counts] = [{}, []]
          }
          const level = Math.min(depth, counts.length)
          counts = [...counts.slice(0, level), (counts[level] ?? 0) + 1]
          const task = {path, section, position: counts.join('.'), id: hasId ? `n${number}` : undefined}
          const ids = after.flatMap((seed) => spellDependency(task, known[seed % number]))
          const indent = ' '.repeat(bullet.length * (level + 1))
          const words = `task${number}${field}${task.id ? ` [id:${task.id}]` : ''}${[...new Set(ids)].map((id) => ` [after:${id}]`).join('')}`
          lines.push(`${indent.slice(bullet.length)}${bullet}${box} ${words}`)
          lines.push(...writeNote(note, number, definitions).map((each) => each && indent + each))
          known.push(task)
        }
        return [path, [...lines, '', ...definitions.flatMap((each) => [each, ''])].join(ending)]
      })
    )
  }

  function spellDependency(task, target) {
    if (target?.section === task.section) return target.id ?? target.position
    if (!target?.id) return []
    return target.path === task.path
      ? target.id
      : `${posix.relative(posix.dirname(task.path), target.path)}#${target.id}`
  }

  /** Labels repeat between the files on purpose. */
  function writeNote(kind, number, definitions) {
    const label = definitions.length
    if (kind === 'reference') definitions.push(`[r${label}]: assets/${number}.png`)
    if (kind === 'footnote') definitions.push(`[^${label}]: foot${number}`)
    const notes = {
      paragraph: [`A *note* ${number}`, 'in two lines'],
      code: ['```', `  code ${number}`, '', '- [ ] no task', '```'],
      link: [`[link](assets/${number}.png)`],
      reference: [`[link][r${label}]`],
      footnote: [`See[^${label}]`]
    }
    return kind ? ['', ...notes[kind], ''] : []
  }

  /** For the word of each task: its fields and notes, the words of the tasks that it waits for, and where its links lead. */
  function readProject(sources) {
    const rows = Object.entries(sources).flatMap(([file, text]) =>
      findTasks(text, options).map((row) => ({...row, file}))
    )
    const items = Object.values(sources).flatMap((text) => flatten(itemsOf(text, {lift: {dialects: options.dialects}})))

    function targetOf({file, checklist}, written) {
      const [id, path] = written.split('#').reverse()
      const inFile = rows.filter(
        (row) => row.id === id && row.file === (path ? posix.join(posix.dirname(file), path) : file)
      )
      return (inFile.find((row) => !path && row.checklist === checklist) ?? inFile[0])?.text ?? `unknown ${written}`
    }

    function linksOf({file, line}) {
      const text = sources[file]
      const [, own] = /^(.*?)(?:task\d|$)/s.exec(text.split('\n').slice(line).join('\n'))
      const [, url, label = /(?<=See\[)\^[^\]]+/.exec(own)?.[0]] = /\[link](?:\((.*)\)|\[(.*)])/.exec(own) ?? []
      const target = url ?? (label && text.split(`[${label}]: `)[1]?.split(/\s/)[0])
      return target?.endsWith('.png') ? posix.join(posix.dirname(file), target) : target
    }

    const parentOf = (row) =>
      rows.find(({file, checklist, id}) => file === row.file && checklist === row.checklist && id === row.parent)
    const ancestorsOf = (row) => (row?.parent ? [parentOf(row), ...ancestorsOf(parentOf(row))] : [])
    const isOpen = (word) => !rows.find(({text}) => text === word)?.done

    /** An open task also waits for what the open tasks above it wait for. A done one may keep their done targets. */
    function waitsFor(row) {
      const own = row.dependsOn.map((id) => targetOf(row, id))
      if (row.done) return own.filter(isOpen).sort()
      const above = ancestorsOf(row).flatMap((each) =>
        each.done ? [] : each.dependsOn.map((id) => targetOf(each, id))
      )
      return [...new Set([...own, ...above])].sort()
    }

    const entries = rows.map((row, index) => [
      row.text,
      {
        ...factsOf(row),
        dependencies: undefined,
        notes: items[index].notes,
        after: waitsFor(row),
        link: linksOf(row)
      }
    ])
    return {count: rows.length, ...Object.fromEntries(entries)}
  }

  test('a move keeps every task, note, field, link and dependency', () => {
    const order = fc.shuffledSubarray(paths, {minLength: 2, maxLength: 2})
    checkReached(
      0.95,
      12,
      fc.tuple(file, file, file),
      order,
      fc.array(fc.nat(), {minLength: 1, maxLength: 3}),
      fc.boolean(),
      (files, [from, other], seeds, within, reached) => {
        const sources = writeProject(files)
        const tasks = findTasks(sources[from], options)
        const selected = seeds.map((seed) => tasks[seed % tasks.length])
        const to = within && seeds.length === 1 ? from : other
        const moved = attempt(() =>
          moveTasks(
            sources,
            from,
            selected.map(({reference}) => reference),
            to,
            options
          )
        )
        if (moved === undefined) return
        const result = {...sources, ...moved}

        reached()
        expect(readProject(result)).toEqual(readProject(sources))
        expect(findTasks(result[to], options).map(({text}) => text)).toEqual(
          expect.arrayContaining(selected.map(({text}) => text))
        )
      }
    )
  })
})
