import {execFileSync} from 'node:child_process'
import {readFileSync} from 'node:fs'
import {fieldKeys, fields} from 'checklist-format/internal/fields'
import {expect, test} from 'vitest'

const program = `
import {stringifyTick} from 'checklist-format'
import {listFieldFlags} from './packages/remark-checklist-cli/dist/flags/fields.js'
import {checklistsToMdast, findTasks, setTaskField} from 'mdast-util-checklist'
import {convert, lifter} from './test/support/pipeline.js'
import remarkStringify from 'remark-stringify'

const source = setTaskField('# A\\n[team:ops]\\n- [ ] a [reviewer:ana] [reviewer:bo]', {line: 3}, 'effort', '2d')
const {data, messages} = convert(source)
// The validator does not know the trial key, and lets it pass only in a later version.
const later = {...data.checklists[0], $spec: 'checklist/1.1'}
const tick = []
stringifyTick(later, {onProblem: ({message}) => tick.push(message)})
console.log(JSON.stringify({
  row: findTasks(source)[0],
  item: later.items[0],
  messages: messages.map(({reason}) => reason),
  markdown: lifter().use(remarkStringify).stringify(checklistsToMdast(later)),
  tick,
  flags: listFieldFlags()
}))`

test('an entry in the table is all that a new field needs', () => {
  const output = execFileSync(
    process.execPath,
    ['--import', './test/support/trial-fields.js', '--input-type=module', '--eval', program],
    {cwd: new URL('../..', import.meta.url), encoding: 'utf8'}
  )
  const {row, item, messages, markdown, tick, flags} = JSON.parse(output)

  expect(row).toMatchObject({text: 'a', effort: '2d'})
  expect(item).toEqual({id: '1', text: 'a', reviewedBy: ['ana', 'bo']})
  expect(messages).toEqual([
    expect.stringMatching(/`team` on a checklist.*leaves it out/),
    expect.stringMatching(/`effort` on a task.*leaves it out/)
  ])
  expect(markdown).toContain('[ ] a [reviewer:ana] [reviewer:bo]')
  expect(tick).toContain('Tick text cannot hold `reviewedBy`')
  expect(flags.map(({name, repeats}) => name + (repeats ? '…' : '')).join(' ')).toBe(
    'due assignee… priority recur after… tag… effort reviewers…'
  )
})

test('the JSON Schema has the JSON key of each field', () => {
  const schema = JSON.parse(readFileSync(new URL('../../packages/checklist-format/schema.json', import.meta.url)))
  const keysOn = (place) =>
    fieldKeys.flatMap((key) => ([place, 'both'].includes(fields[key].on) && fields[key].json) || [])
  expect(Object.keys(schema.properties)).toEqual(expect.arrayContaining(keysOn('checklist')))
  expect(Object.keys(schema.definitions.task.properties)).toEqual(expect.arrayContaining(keysOn('item')))
})
