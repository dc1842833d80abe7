import {filterTasks, findTasks} from 'mdast-util-checklist'
import {expect, test} from 'vitest'
import {folder, textsIn} from '../support/library.js'
import {lines} from '../support/pipeline.js'

test('the legend of spec-kit is no task, also together with the dialect obsidian', () => {
  const {load} = folder({
    'tasks.md': lines('- [x] T001 [P] One ✅ 2027-03-01', '## Notes', '- [P] tasks = different files')
  })
  const project = load({dialects: ['obsidian', 'numbered']})
  expect([textsIn(project), project.messages]).toEqual([['T001 [P] One'], []])
  expect(load({dialects: ['obsidian']}).tasks).toHaveLength(2)
  expect(load({dialects: ['obsidian', 'numbered'], boxes: {P: 'open'}}).tasks).toHaveLength(2)
})

test('a task is no leaf while a subtask is open that only its number puts below it', () => {
  const source = lines(
    '- [ ] 1. One',
    '- [x] 1.1 Done',
    '- [ ] 2. Two',
    '- [x] 2.1 Done',
    '- [ ] 2.1.1 Deep',
    '- [ ] 2.2 Open'
  )
  const rows = findTasks(source, {dialects: ['kiro']})
  expect(rows.map(({openSubtasks}) => openSubtasks ?? 0)).toEqual([0, 0, 2, 1, 0, 0])
  expect(filterTasks(rows, {ready: true, leaves: true}).map(({id}) => id)).toEqual(['1', '2.1.1', '2.2'])
})

test('reopening a recurring task says that its copy is still there', () => {
  const {run} = folder({
    'a.md': lines('- [x] Backups [recur:weekly] [dd:2027-03-01]', '- [ ] Backups [recur:weekly] [dd:2027-03-08]')
  })
  expect(run('undo a.md --all').stderr).toMatch(/^a.md: note: `Backups` repeats, and is also open on line 2;.*\n$/)
})

test('front matter that is not valid YAML gets a message with its line', () => {
  const {messages} = folder({'a.md': lines('---', 'title: A', 'assignee: @ana', '---', '- [ ] a')}).load()
  expect(messages.map(({reason}) => reason)).toEqual([expect.stringContaining(' on line 3), expected YAML')])
})
