import {applyFixes} from 'markdownlint'
import {lintChecklists} from 'remark-lint-checklist'
import {describe, expect, test} from 'vitest'
import {project} from '../support/command.js'
import {createEslint, markdownlint} from '../support/linters.js'
import {lines} from '../support/pipeline.js'

describe('a fix makes a field only if that replaces none and causes no message', () => {
  const same = (text) => [text, text]
  const cases = [
    same('- [ ] Pay [due 2027-03-01] [dd:2027-04-01]'),
    same('- [ ] Pay [due 2027-03-01] 📅 2027-04-01'),
    same('- [ ] T001 Pay \\[id:pay]'),
    same('- [ ] Explain \\[a:name] [a:ana]'),
    same('- [ ] Write about \\[after:y] \\[a:ana]'),
    same('- [ ] Water \\[recur:weekly]'),
    same('- [ ] A \\[id:twice]\n- [ ] B [id:twice]'),
    same('- [ ] A \\[id:named]\n- [ ] B [after:1]'),
    ['- [ ] Pay [due 2027-03-01] [dd:2027-04-01] [pri high]', '- [ ] Pay [due 2027-03-01] [dd:2027-04-01] [pri:high]'],
    [
      '- [ ] A \\[id:own]\n- [ ] B \\[after:own]\n- [ ] C \\[after:z]',
      '- [ ] A [id:own]\n- [ ] B [after:own]\n- [ ] C \\[after:z]'
    ],
    ['- [ ] Water \\[recur:weekly] \\[dd:2027-03-01]', '- [ ] Water [recur:weekly] [dd:2027-03-01]'],
    ['- [ ] Form \\[after:api]', '- [ ] Form [after:api]']
  ].map((pair) => pair.map((text) => `${text}\n`))
  const create = () =>
    project({
      'checklist.config.json': '{"dialects": ["obsidian", "numbered"], "rules": {"repeated-field": "off"}}',
      'api.md': '- [ ] API [id:api]\n',
      ...Object.fromEntries(cases.map(([text], index) => [`${index}.md`, text]))
    })
  const expected = cases.map(([, text]) => text)

  test('in the command', () => {
    const {run, read} = create()
    run('check . --fix')
    expect(cases.map((_, index) => read(`${index}.md`))).toEqual(expected)
  })

  test('in ESLint', async () => {
    const results = await createEslint(create().cwd, {fix: true}).lintFiles(cases.map((_, index) => `${index}.md`))
    const byName = new Map(results.map(({filePath, output}) => [Number(/(\d+)\.md$/.exec(filePath)[1]), output]))
    expect(cases.map(([text], index) => byName.get(index) ?? text)).toEqual(expected)
  })

  test('in markdownlint', () => {
    const {path} = create()
    expect(cases.map(([text], index) => applyFixes(text, markdownlint(path(`${index}.md`), text)))).toEqual(expected)
  })

  test('in the flag `fixable`', () => {
    const messages = lintChecklists('- [ ] Pay [due 2027-03-01] [dd:2027-04-01] [pri high]')
    expect(messages.map(({fixable}) => fixable)).toEqual([false, true])
  })
})

test('the command fixes a dependency on an id that it fixes in a later file', () => {
  const {run, read} = project({'a.md': '- [ ] A \\[after:b]\n', 'b.md': '- [ ] B \\[id:b]\n'})
  expect([run('check . --fix').status, read('a.md')]).toEqual([0, '- [ ] A [after:b]\n'])
})

test('an escape beside a field is text, but not beside what a formatter leaves alone', () => {
  const count = (text) => lintChecklists(text, {dialects: ['obsidian']}).length
  expect(['[a:ana]', '📅 2027-03-01', '[attach:a](a.pdf)'].map((rest) => count(`- [ ] Say \\[pri:1] ${rest}`))).toEqual(
    [0, 1, 1]
  )
})

test('while the config is broken, ESLint keeps the comments that silence our rules, and reports the config once', async () => {
  const text = lines(
    '<!-- eslint-disable checklist/require-due, "checklist/no-missing-label-refs" -- Why -->',
    '<!-- eslint-disable-next-line -->',
    '- [x]a',
    '- [x]b <!-- eslint-disable-line checklist/malformed-box -->',
    '',
    '<!-- eslint-enable checklist/require-due -->'
  )
  const {cwd} = project({
    'checklist.config.json': '{"rules": {"require-due": "error"},}',
    'a.md': '# A\n',
    'b.md': text
  })
  const results = await createEslint(cwd, {fix: true}).lintFiles(['a.md', 'b.md'])
  expect(results.map(({output}) => output)).toEqual([undefined, undefined])
  expect(results.flatMap(({messages}) => messages.map(({ruleId}) => ruleId))).toEqual(['checklist/setup'])
})
