import remarkLintChecklist, {lintChecklists} from 'remark-lint-checklist'
import remarkMdx from 'remark-mdx'
import remarkStringify from 'remark-stringify'
import {expect, test} from 'vitest'
import {lines, parser} from '../support/pipeline.js'

const brief = (messages) => messages.map(({line, column, ruleId}) => `${line}:${column} ${ruleId}`)

test('gives the messages of the plugin, and marks those that can be fixed', () => {
  const source = lines('- [x]Glued', '- [ ] Pay [dd:04/03/2027] [due 2027-03-01] [asignee:raj]', '- [>] Later')
  const facts = (messages) => messages.map(({ancestors, ...message}) => message)
  const messages = lintChecklists(source)
  expect(messages.map(({actual, expected, fixable}) => [actual, expected, fixable])).toEqual([
    ['[x]', ['[x] '], true],
    ['[dd:04/03/2027]', ['[dd:2027-04-03]', '[dd:2027-03-04]'], false],
    ['[due 2027-03-01]', ['[due:2027-03-01]'], true],
    ['[asignee:raj]', ['[assignee:raj]'], false],
    ['[>]', ['[ ]', '[x]'], false]
  ])
  expect(facts(messages)).toEqual(
    facts(parser().use(remarkLintChecklist).use(remarkStringify).processSync(source).messages)
  )
})

test('does not count a byte-order mark in places', () => {
  expect(lintChecklists('\uFEFF- [x]a')).toMatchObject([{column: 3, actual: '[x]', place: {start: {offset: 2}}}])
})

test('takes the options of the rules and of the syntax', () => {
  const options = {dialects: ['obsidian'], today: '2027-03-02', rules: {overdue: 'error'}}
  expect(lintChecklists('- [>] Pay 📅 2027-03-01', options)).toMatchObject([{ruleId: 'checklist-overdue', fatal: true}])
  expect(brief(lintChecklists('-- A\n- [ ] a [pri:9]', {format: 'tick'}))).toEqual(['2:9 checklist-malformed-field'])
  const parse = (text) => parser().use(remarkMdx).parse(text)
  const mdx = lines('{/* lint ignore */}', '', '- [x]a', '', '<A>', '  - [x]b', '</A>')
  expect(brief(lintChecklists(mdx, {parse}))).toEqual(['6:5 checklist-malformed-box'])
})

test('an assignee is known in any case, with or without `@`', () => {
  const source = lines('- [ ] a [a:ANA]', '- [ ] b [a:@raj]', '- [ ] c [a:kim]')
  expect(lintChecklists(source, {assignees: ['@Ana', 'Raj']}).map(({reason}) => reason)).toEqual([
    'Unexpected assignee `kim`, expected `@Ana` or `Raj`'
  ])
})

test('a merge conflict stays a warning when the rules are errors', () => {
  const source = lines('<<<<<<< HEAD', '- [ ] a', '=======', '- [x] a', '>>>>>>> topic')
  const {messages} = parser().use(remarkLintChecklist, 'error').use(remarkStringify).processSync(source)
  expect(messages).toMatchObject([{line: 1, ruleId: 'checklist-merge-conflict', fatal: false}])
})

test('names what is wrong with its arguments', () => {
  expect(() => lintChecklists(Buffer.from('a'))).toThrow('expected a string')
  expect(() => lintChecklists('', {dialect: 'kiro'})).toThrow('Unexpected option `dialect` of `lintChecklists`')
  expect(() => lintChecklists('', {rules: {nope: 'warn'}})).toThrow('`malformed-field`')
})
