import {filterTasks, findTasks, updateSummary} from 'mdast-util-checklist'
import remarkLintChecklist from 'remark-lint-checklist'
import remarkStringify from 'remark-stringify'
import {describe, expect, test} from 'vitest'
import {convert, lifter, lines, render, rulesOf} from '../support/pipeline.js'

const plan = lines('- [ ] a [a:ana]', '- [x] b [a:Ana]', '- [ ] c [a:@ana]', '- [ ] d [a:tom]', '- [ ] e')
const texts = (source, assignee) => filterTasks(findTasks(source), {assignee}).map(({text}) => text)

describe('`ana`, `Ana` and `@ana` are one person', () => {
  const thrice = '- [ ] a [a:Ana] [a:@ana] [a:ANA]\n'

  test('in a row, which keeps the first spelling', () => {
    expect(findTasks(thrice)[0].assignees).toEqual(['Ana'])
  })

  test('in JSON, so nothing is left out', () => {
    const file = convert(thrice)
    expect(file.data.checklists[0].items[0].assignee).toBe('Ana')
    expect(rulesOf(file)).toEqual([])
  })

  test('in HTML', () => {
    expect(render(thrice).html.match(/Assigned to \S+?</g)).toEqual(['Assigned to Ana<'])
  })

  test('in a filter, also with another Unicode form', () => {
    expect(texts(plan, ['@ANA'])).toEqual(['a', 'b', 'c'])
    expect(texts('- [ ] a [a:Jose\u0301]\n- [ ] b [a:Jose]\n', ['josé'])).toEqual(['a'])
  })

  test('in lint', () => {
    const {messages} = lifter()
      .use(remarkLintChecklist, {assignees: ['@Ana']})
      .use(remarkStringify)
      .processSync(plan)
    expect(messages.map(({ruleId, line}) => [ruleId, line])).toEqual([['checklist-unknown-assignee', 4]])
  })

  test('in a summary, which merges the lines that an earlier release wrote', () => {
    const page = (...bullets) =>
      lines('## Task summary', '', 'Total: 1/5 (20%)', '', '* [A](#a) — 1/5 (20%)', ...bullets, '', '## A', '') + plan
    const others = ['  * tom: 0/1 (0%)', '  * Unassigned: 0/1 (0%)']
    const old = page('  * @ana: 0/1 (0%)', '  * Ana: 1/1 (100%)', '  * ana: 0/1 (0%)', ...others)
    expect(updateSummary(old, {assignees: true})).toBe(page('  * ana: 1/3 (33%)', ...others))
  })
})

describe('a filter with commas', () => {
  test('is a list of names', () => {
    expect(texts(plan, ['Ana, @tom'])).toEqual(['a', 'b', 'c', 'd'])
    expect(texts(plan, ['tom,'])).toEqual(['d'])
    expect(texts(plan, ['tom', ''])).toEqual(['d', 'e'])
  })

  test('is one name if someone has it', () => {
    expect(texts(`${plan}- [ ] f [a:Tom, Ana]\n`, ['tom, ana'])).toEqual(['f'])
  })
})
