import {editProject} from 'checklist-project/edit'
import fc from 'fast-check'
import {expect, test} from 'vitest'
import {folder} from '../support/library.js'
import {lines} from '../support/pipeline.js'

const pick = (...values) => fc.constantFrom(...values)
const today = '2027-03-01'
const paths = ['a.md', 'docs/b.md', 'my%20plans/c.md']
const task = fc.record({
  indent: pick('', '', '  '),
  box: pick('[ ]', '[ ]', '[x]', '[/]', '[-]'),
  field: pick('', ' é [a:ana]', ' [recur:weekly] [dd:2027-03-01]', ' [link](x.png)', ' #home'),
  after: fc.option(fc.nat())
})
const file = fc.record({
  tasks: fc.array(task, {minLength: 2, maxLength: 4}),
  encoding: pick('utf8', 'latin1', 'utf16le'),
  ending: pick('\n', '\r\n')
})
const configs = pick(
  {},
  {dialects: ['obsidian'], cascade: true},
  {inherit: true, refreshSummary: true},
  {files: ['a.md', 'docs']}
)

/** The tasks have the ids `t0`, `t1` and so on, and may wait for an earlier one. */
function toFiles(files, config) {
  let count = 0
  const entries = files.map(({tasks, encoding, ending}, index) => {
    const items = tasks.map(({indent, box, field, after}, at) => {
      const dependency = after === null || count === 0 ? '' : ` [after:t${after % count}]`
      return `${at > 0 ? indent : ''}- ${box} Task${count}${field} [id:t${count++}]${dependency}`
    })
    const text = lines('## Checklist summary', '', '## Work', '', ...items).replaceAll('\n', ending)
    return [paths[index], Buffer.from((encoding === 'utf16le' ? '\uFEFF' : '') + text, encoding)]
  })
  return {...Object.fromEntries(entries), 'checklist.config.json': JSON.stringify(config)}
}

/** Each edit as the arguments of the command, and as a call. `row` is the task with `id`. */
const edits = pick(
  (id) => [`done . --id ${id}`, (edit, row) => edit.update(row, {state: 'done'})],
  (id) => [`undo . --id ${id} --cascade`, (edit) => edit.update({id, paths: ['.']}, {state: 'open'}, {cascade: true})],
  () => ['done . --all', (edit) => edit.update({paths: ['.'], all: true}, {state: 'done'})],
  (id) => [
    `set . --id ${id} --new-id fresh --due 2027-04-01`,
    (edit, row) => edit.update(row, {due: '2027-04-01', id: 'fresh'})
  ],
  (id) => [
    `set . --id ${id} --if-state open --state in-progress --assignee raj`,
    (edit, row) => edit.update([row], {assignee: 'raj', state: 'in-progress'}, {ifState: ['open']})
  ],
  (id) => [
    `add docs/b.md Ünew --after ${id} --tag x`,
    (edit) => edit.add('docs/b.md', {text: 'Ünew', after: id, tags: ['x']})
  ],
  (id) => [`move . --id ${id} --to docs/b.md`, (edit, row) => edit.move(row, 'docs/b.md')],
  () => [
    'move . --all --if-state done --to old/z.md --under Done --create',
    (edit) => edit.move({paths: ['.'], all: true}, 'old/z.md', {ifState: ['done'], under: 'Done', create: true})
  ]
)

test('the command and `editProject` give the same bytes for the same edit', async () => {
  const contentsOf = ({list, read}) => list().map((name) => [name, read(name, 'latin1')])
  const runs = 60 * Number(process.env.FUZZ ?? 1)
  let changed = 0

  const property = fc.asyncProperty(
    fc.tuple(file, file, file),
    configs,
    edits,
    fc.nat(5),
    async (files, config, describe, number) => {
      const [byCommand, byScript] = [folder(toFiles(files, config)), folder(toFiles(files, config))]
      const before = JSON.stringify(contentsOf(byScript))
      const [command, call] = describe(`t${number}`)
      const project = byScript.load({today, paths: ['.']})
      const row = project.tasks.find(({id}) => id === `t${number}`)
      const {status} = byCommand.run(`${command} --today ${today}`)
      const outcome = await call(editProject(project), row).then(
        () => 0,
        ({code}) => (code === 'CHECKLIST_STATE' ? 1 : 2)
      )

      expect([outcome, contentsOf(byScript)]).toEqual([status, contentsOf(byCommand)])
      if (JSON.stringify(contentsOf(byScript)) !== before) changed++
    }
  )
  await fc.assert(property, {seed: Number(process.env.SEED ?? 20270301), numRuns: runs})
  expect(changed).toBeGreaterThan(runs / 2)
})
