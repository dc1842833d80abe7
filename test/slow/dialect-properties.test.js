import {validateChecklist} from 'checklist-format'
import fc from 'fast-check'
import {selectAll} from 'hast-util-select'
import {findTasks, setTaskDone} from 'mdast-util-checklist'
import {markdownToMdast} from 'satteri'
import {describe, expect, test} from 'vitest'
import {check, checkReached, dialectDocuments} from '../support/arbitraries.js'
import {convert, render, rulesOf} from '../support/pipeline.js'

describe.each(dialectDocuments)('%s', (name, document) => {
  const lift = {dialects: [name]}

  test('the export is valid, and the same after writing and reading back', () => {
    check(30, document, (source) => {
      const first = convert(source, {lift})
      const second = convert(String(first), {lift})
      expect(first.data.checklists.flatMap(validateChecklist)).toEqual([])
      expect(first.messages.filter((message) => message.fatal || !message.line)).toEqual([])
      expect(second.data.checklists).toEqual(first.data.checklists)
      expect(rulesOf(second).sort()).toEqual(rulesOf(first).sort())
      expect(String(second).replaceAll('\r', '')).toBe(String(first).replaceAll('\r', ''))
    })
  })

  test('ticking and unticking changes one task and then nothing, with both parsers and from a page', () => {
    checkReached(0.4, 40, document, fc.nat(), (source, number, reached) => {
      const tasks = findTasks(source, lift)
      const options = {...lift, parse: markdownToMdast, today: '2027-03-10'}
      expect(findTasks(source, {...lift, parse: markdownToMdast})).toEqual(tasks)
      const boxes = selectAll('[data-checklist-task]', render(source, {lift, html: {interactive: true}}).tree)
      expect(boxes.map(({properties}) => properties.dataChecklistTask)).toEqual(tasks.map(({reference}) => reference))

      const plain = tasks.filter(
        ({state, recur, line}) =>
          state === 'open' && !recur && /\[ \] (?!.*(?:✅ 2|@done))/.test(source.split('\n')[line - 1])
      )
      const task = plain[number % plain.length]
      if (!task) return
      reached()
      const ticked = setTaskDone(source, task.reference, true, options)
      const after = findTasks(ticked, {...lift, parse: markdownToMdast})
      expect(after.map(({text, done}) => [text, done])).toEqual(
        tasks.map((each) => [each.text, each.done || each === task])
      )
      expect(setTaskDone(ticked, task.reference, false, options)).toBe(source)
    })
  })
})
