import {readFileSync, rmSync} from 'node:fs'
import {join} from 'node:path'
import eslintPlugin from 'eslint-plugin-checklist'
import {applyFixes} from 'markdownlint'
import {lint} from 'markdownlint/sync'
import customRules from 'markdownlint-rule-checklist'
import {lintChecklists} from 'remark-lint-checklist'
import {ruleNames} from 'remark-lint-checklist/internal'
import {visit} from 'unist-util-visit'
import {describe, expect, onTestFinished, test, vi} from 'vitest'
import {project, root} from '../support/command.js'
import {createEslint, fromEslint, fromMarkdownlint, fromVfile, markdownlint} from '../support/linters.js'
import {lines, parser} from '../support/pipeline.js'

const config = (value, folder = '') => ({[`${folder}checklist.config.json`]: JSON.stringify(value)})

/** Each linter as a function that lints a text at a path of a project, and one that fixes it. */
const linters = {
  eslint({cwd, path}) {
    const run = async (name, text, options) =>
      (await createEslint(cwd, options).lintText(text, {filePath: path(name)}))[0]
    return {
      lint: async (name, text) => fromEslint((await run(name, text)).messages),
      reasons: async (name, text) => (await run(name, text)).messages.map(({message}) => message),
      fix: async (name, text) => (await run(name, text, {fix: true})).output ?? text
    }
  },
  markdownlint: ({path}) => ({
    lint: (name, text) => fromMarkdownlint(markdownlint(path(name), text)),
    reasons: (name, text) => markdownlint(path(name), text).map(({errorDetail}) => errorDetail),
    fix: (name, text) => applyFixes(text, markdownlint(path(name), text))
  })
}

test('every rule reports its documented example in all four tools, at the same places', async () => {
  const examples = {}
  let heading
  visit(parser().parse(readFileSync(join(root, 'docs/lint-rules.md'), 'utf8')), (node) => {
    if (node.type === 'heading') heading = node.depth === 3 ? node.children[0].value : undefined
    if (node.type === 'code' && node.lang === 'markdown' && heading) examples[`${heading}.md`] ??= `${node.value}\n`
  })
  expect(Object.keys(examples)).toEqual(ruleNames.map((name) => `${name}.md`))

  // The example of `overdue` must be overdue by the clock too.
  examples['overdue.md'] = examples['overdue.md'].replace('2027', '2020')
  const options = {
    rules: Object.fromEntries(ruleNames.map((name) => [name, 'error'])),
    assignees: ['ana', 'raj'],
    dialects: ['numbered']
  }
  const folder = project({...examples, ...config({...options, files: ['empty-task.md']})})
  const reports = JSON.parse(folder.run('check . --report json').stdout)
  const today = new Date().toLocaleDateString('sv')
  expect(reports).toHaveLength(ruleNames.length)

  for (const {path, messages} of reports) {
    const expected = fromVfile(messages)
    expect(expected.join('\n')).toContain(` ${path.replace('.md', '')}`)
    expect(fromVfile(lintChecklists(examples[path], {...options, today})), path).toEqual(expected)
    for (const create of Object.values(linters))
      expect(await create(folder).lint(path, examples[path]), path).toEqual(expected)
  }
})

describe.each(Object.entries(linters))('%s', (_, create) => {
  test('uses the nearest config, with its dialects, rules, assignees and ignores', async () => {
    const {lint} = create(
      project({
        ...config({rules: {'require-due': 'warn', 'malformed-box': 'off'}, ignore: ['old']}),
        ...config({dialects: ['obsidian'], assignees: ['Ana']}, 'vault/')
      })
    )
    const text = lines('- [x]a', '- [ ] b 📅 2027-02-30 [a:kim] [a:@ana]')
    expect(await lint('new/folder/a.md', text)).toEqual(['2:1 require-due'])
    expect(await lint('old/a.md', text)).toEqual([])
    expect(await lint('vault/a.md', text)).toEqual([
      '1:3 malformed-box',
      '2:23 unknown-assignee',
      '2:9 malformed-field'
    ])
  })

  test('follows dependencies from the text that it is given into saved files', async () => {
    const {lint} = create(
      project({
        ...config({files: ['plans']}),
        'plans/api.md': lines('- [ ] a [id:api] [after:web]'),
        'plans/web.md': lines('- [ ] saved [id:saved]'),
        'notes/x.md': lines('- [ ] x [id:x]')
      })
    )
    const text = lines(
      '- [x] b [after:api]',
      '- [ ] c [after:../notes/x.md#x]',
      '- [ ] d [after:x]',
      '- [ ] e [after:saved]'
    )
    expect(await lint('plans/web.md', text)).toEqual([
      '1:9 done-before-after',
      '3:9 unknown-after',
      '4:9 unknown-after'
    ])
    expect(await lint('plans/web.md', '- [ ] b [after:api] [id:web]')).toEqual(['1:9 dependency-cycle'])
    // The unsaved cycle has left no trace.
    expect(await lint('plans/api.md', lines('- [ ] a [id:api] [after:web]'))).toEqual(['1:18 unknown-after'])
  })

  test('checks the paths of a view against the project', async () => {
    const {lint} = create(project({...config({}), 'plans/a.md': '- [ ] a\n'}))
    const view = (path) => lines('```checklist', `list ${path}`, '```')
    expect(await lint('index.md', view('plans'))).toEqual([])
    for (const path of ['nowhere', '..']) expect(await lint('index.md', view(path))).toEqual(['1:1 malformed-view'])
  })

  test('reports a saved cycle in each of its files', async () => {
    const files = {
      'a.md': '- [ ] a [after:b] [id:a]\n',
      'b.md': '- [ ] b [after:c.md#c] [id:b]\n',
      'c.md': '- [ ] c [after:a.md#a] [id:c]\n'
    }
    const {lint} = create(project({...config({}), ...files, 'd.md': '- [ ] d [after:a]\n'}))
    expect(await lint('d.md', '- [ ] d [after:a]\n')).toEqual([])
    for (const [name, text] of Object.entries(files)) expect(await lint(name, text)).toEqual(['1:9 dependency-cycle'])
  })

  test('sees changes to other files and to the config, in one process', async () => {
    const text = '- [x] b [after:api]\n'
    const folder = project({...config({}), 'web.md': text})
    const {lint} = create(folder)
    expect(await lint('web.md', text)).toEqual(['1:9 unknown-after'])
    folder.write('api.md', '- [ ] a [id:api]\n')
    expect(await lint('web.md', text)).toEqual(['1:9 done-before-after'])
    folder.write('api.md', '- [x] a [id:api]\n')
    expect(await lint('web.md', text)).toEqual([])
    rmSync(folder.path('api.md'))
    expect(await lint('web.md', text)).toEqual(['1:9 unknown-after'])
    folder.write('checklist.config.json', '{"rules": {"unknown-after": "off"}}')
    expect(await lint('web.md', text)).toEqual([])
  })

  test('gives one message for a bad config, until it is corrected', async () => {
    const folder = project({'checklist.config.json': '{\n  "dialects": ["notion"]\n}'})
    const {reasons, lint} = create(folder)
    const message = expect.stringMatching(/checklist\.config\.json:2:3: Unexpected `notion`.*`obsidian`/)
    expect(await reasons('a.md', '- [ ] a [dd:soon]\n')).toEqual([message])
    expect(await reasons('b.md', '- [ ] a [dd:soon]\n')).toEqual([])
    expect(await reasons('a.md', '- [ ] a [dd:soon]\n')).toEqual([message])

    vi.setSystemTime(Date.now() + 60_000)
    onTestFinished(() => vi.useRealTimers())
    expect(await reasons('b.md', 'A later run.\n')).toEqual([message])
    folder.write('checklist.config.json', '{}')
    expect(await lint('b.md', '- [ ] a [dd:soon]\n')).toEqual(['1:9 malformed-field'])
  })

  test('gives a message for a file that cannot be parsed', async () => {
    expect(await create(project()).reasons('a.md', `${'> '.repeat(120)}- [ ] a\n`)).toContainEqual(
      expect.stringMatching(/^Cannot check the checklists of this file.*nest/)
    )
  })

  test('obeys our comments, and reads text that only looks like a comment', async () => {
    const text = lines(
      '---',
      'title: A',
      '---',
      '',
      '<!--lint ignore checklist-malformed-box-->',
      '',
      '- [x]a',
      '',
      '> - [ ] Type `<!--` [dd:soon] and `-->`',
      '',
      '- [x]b'
    )
    expect(await create(project()).lint('a.md', text)).toEqual(['11:3 malformed-box', '9:21 malformed-field'])
  })

  test.each([
    ['CRLF', '# A\r\n\r\n- [x]a\r\n- [ ] b \\[a:x]\r\n', '# A\r\n\r\n- [x] a\r\n- [ ] b [a:x]\r\n'],
    ['astral characters', '- [ ] 😀𝒳 [due 2027-03-01] 😀 \\[a:x]\n', '- [ ] 😀𝒳 [due:2027-03-01] 😀 [a:x]\n'],
    ['tabs and front matter', '---\na: b\n---\n\n- a\n\t-\t[x]b\n', '---\na: b\n---\n\n- a\n\t-\t[x] b\n'],
    ['a comment', '- \\[ \\] a <!-- keep me --> [due 2027-03-01]\n', '- [ ] a <!-- keep me --> [due:2027-03-01]\n'],
    ['a fix that reveals others', '-[ ] a [due 2027-03-01] \\[a:x]\n', '- [ ] a [due:2027-03-01] [a:x]\n'],
    [
      'nothing that is certain',
      '- [>] a\n- [ ] b [dd:01/02/2027] [asignee:x]\n',
      '- [>] a\n- [ ] b [dd:01/02/2027] [asignee:x]\n'
    ]
  ])('fixes a text with %s', async (_, before, after) => {
    const {lint, fix} = create(project())
    expect(await lint('a.md', before)).toEqual(fromVfile(lintChecklists(before)))
    expect(await fix('a.md', before)).toBe(after)
  })
})

describe('ESLint', () => {
  const lintText = async (text, files, options) => {
    const {cwd, path} = project(files)
    return (await createEslint(cwd, options).lintText(text, {filePath: path('a.md')}))[0]
  }
  const severities = ({messages}) => Object.fromEntries(messages.map(({ruleId, severity}) => [ruleId, severity]))

  test('takes severities from our config, and later entries override them', async () => {
    const text = lines('- [x]a', '- [>] b', '- [ ] c [pri:9]')
    const files = config({rules: {'malformed-box': 'warn', 'unread-task': 'error', 'require-due': 'error'}})
    expect(severities(await lintText(text))).toEqual({
      'checklist/malformed-box': 2,
      'checklist/unread-task': 1,
      'checklist/malformed-field': 2
    })
    const entries = [
      {
        rules: {
          'checklist/require-due': 'warn',
          'checklist/require-assignee': 'error',
          'checklist/malformed-field': 'off'
        }
      }
    ]
    expect(severities(await lintText(text, files, {entries}))).toEqual({
      'checklist/malformed-box': 1,
      'checklist/unread-task': 2,
      'checklist/require-due': 1,
      'checklist/require-assignee': 2
    })
  })

  test('says what `unknown-assignee` needs', async () => {
    const {messages} = await lintText('- [ ] a\n', {}, {entries: [{rules: {'checklist/unknown-assignee': 'error'}}]})
    expect(messages).toMatchObject([{message: expect.stringContaining('`assignees`')}])
  })

  test('reports a bad config even if `checklist/setup` is off', async () => {
    const {messages} = await lintText('Text\n', config({x: 1}), {entries: [{rules: {'checklist/setup': 'off'}}]})
    expect(messages).toMatchObject([{message: expect.stringContaining('Unexpected option `x`')}])
  })

  test('offers each possible correction as a suggestion, and keeps a byte-order mark', async () => {
    const {output, messages} = await lintText('\uFEFF- [x]😀 [dd:04/03/2027]\r\n', {}, {fix: true})
    expect(output).toBe('\uFEFF- [x] 😀 [dd:04/03/2027]\r\n')
    expect(messages).toMatchObject([{line: 1, column: 10, endColumn: 25}])
    expect(messages[0].suggestions).toMatchObject([
      {desc: 'Replace with `[dd:2027-04-03]`', fix: {range: [9, 24], text: '[dd:2027-04-03]'}},
      {desc: 'Replace with `[dd:2027-03-04]`', fix: {range: [9, 24], text: '[dd:2027-03-04]'}}
    ])
  })

  test('its own comments silence a rule and its fix', async () => {
    const text = lines('<!-- eslint-disable-next-line checklist/malformed-box -->', '- [x]a', '- [x]b')
    expect(await lintText(text, {}, {fix: true})).toMatchObject({messages: [], output: text.replace(']b', '] b')})
  })

  const plan = lines(
    '---',
    'labels: [web]',
    '---',
    '',
    '## Build',
    '',
    '[author:ana]',
    '',
    '- Group [a:raj]',
    '  - ?[ ] Call (mobile)[a:ana][pri:1]',
    '- [/] T001 [P] [US1] Sync [tags:api, db]',
    '- [?] Ask [[Bo]] [due:: 2027-03-01]',
    '- [i] Not a task',
    '',
    '| Done | Step |',
    '| --- | --- |',
    '| [x] | Pack [a:ana] |'
  )
  const dialects = config({dialects: ['numbered', 'obsidian', 'gitlab'], boxes: {i: 'none'}})

  test.each(['markdown/commonmark', 'markdown/gfm'])('a valid plan gets no message in %s', async (language) => {
    expect((await lintText(plan, dialects, {entries: [{files: ['**/*.md'], language}]})).messages).toEqual([])
  })

  test('the replaced rule keeps its options, and `kiro` accepts the labels of spec-kit', async () => {
    const entries = [{rules: {'checklist/no-missing-label-refs': ['error', {allowLabels: ['TODO']}]}}]
    const {messages} = await lintText('- [ ]* 1.1 [P3.4] [US1] [TODO] [other]\n', config({dialects: ['kiro']}), {
      entries
    })
    expect(messages.map(({message}) => message)).toEqual(["Label reference 'other' not found."])
  })

  test('a box with spaces around its mark is no missing label', async () => {
    expect((await lintText('- [x ] a\n- [ x] b\n- [  ] c\n')).messages).toEqual([])
  })

  test('a broken link beside fields is still reported, and a malformed field only once', async () => {
    const {messages} = await lintText('- [ ] See [guide] [1] (site)[example.com] [a:ana] [dd:soon]\n')
    expect(messages.map(({column, ruleId}) => `${column} ${ruleId}`)).toEqual([
      '12 checklist/no-missing-label-refs',
      '20 checklist/no-missing-label-refs',
      '23 checklist/no-reversed-media-syntax',
      '30 checklist/no-missing-label-refs',
      '51 checklist/malformed-field'
    ])
  })

  test('the plugin has the name and version of its package', () => {
    const {name, version} = JSON.parse(
      readFileSync(join(root, 'packages/eslint-plugin-checklist/package.json'), 'utf8')
    )
    expect(eslintPlugin.meta).toMatchObject({name, version})
  })
})

describe('markdownlint', () => {
  const run = (text, config) => markdownlint(project().path('a.md'), text, config)

  test.each([
    [{}, []],
    [{default: false, checklist: true}, []],
    [{checklist: 'warning', 'checklist-setup': false}, []],
    [{'checklist-require-due': true}, ['1:1 require-due']],
    [{default: false, 'checklist-require-due': 'warning'}, ['1:1 require-due']]
  ])('an opt-in rule is on only where it is named: %j', (config, expected) => {
    expect(fromMarkdownlint(run('- [ ] a [b][c]\n', config))).toEqual(expected)
  })

  test('a tag makes our warnings warnings', () => {
    const results = run(lines('- [x]a', '- [>] b'), {MD041: false, 'checklist-warnings': 'warning'})
    expect(results.map(({severity}) => severity)).toEqual(['error', 'warning'])
  })

  test('its own comments and config silence a rule and its fix', () => {
    const fix = (text, config) => applyFixes(text, run(text, {default: false, checklist: true, ...config}))
    const silenced = lines('<!-- markdownlint-disable-next-line checklist-malformed-box -->', '- [x]a', '- [x]b')
    expect(fix(silenced)).toBe(silenced.replace(']b', '] b'))
    const revealing = '- [x]a [due 2027-03-01]\n'
    expect(fix(revealing, {'checklist-suspect-field': false})).toBe('- [x] a [due 2027-03-01]\n')
    const comment = '<!-- markdownlint-disable checklist-suspect-field -->\n'
    expect(fix(comment + revealing)).toBe(`${comment}- [x] a [due 2027-03-01]\n`)
  })

  test('with the documented config, only real references are reported', () => {
    const text = lines(
      '# A',
      '',
      '- [ ] Mail [a:ana@example.com] [pri:1][dd:2027-03-01]',
      '- [ ] See [it][guide] [a:x]'
    )
    const results = run(text, {MD052: false, 'checklist-reference-links': true})
    expect(results).toMatchObject([{lineNumber: 4, errorRange: [11, 11], ruleNames: ['checklist-reference-links']}])
  })

  test('a problem that it takes for front matter is reported with its line', () => {
    const results = run(lines('{', '- [x]a', '}', '', 'Text'), {default: false, checklist: true})
    expect(results).toMatchObject([{errorDetail: expect.stringMatching(/^Line 2: /), fixInfo: null}])
  })

  test('a program gets no fix for the line of a byte-order mark, as it may or may not count the mark', () => {
    const file = project({'a.md': '\uFEFF- [x]a\n- [x]b\n'}).path('a.md')
    const results = lint({files: [file], customRules, config: {default: false, checklist: true}})[file]
    expect(results.map(({errorRange, fixInfo}) => [errorRange, Boolean(fixInfo)])).toEqual([
      [[3, 3], false],
      [[3, 3], true]
    ])
  })
})

test.each([
  ['eslint-plugin-checklist', {'@eslint/markdown': '>=7.5.1', eslint: '>=9.15.0'}],
  ['markdownlint-rule-checklist', {markdownlint: '>=0.37.4'}]
])('%s admits no version of its linter that is known to crash, and its readme says so', (name, peers) => {
  const read = (file) => readFileSync(join(root, 'packages', name, file), 'utf8')
  expect(JSON.parse(read('package.json')).peerDependencies).toEqual(peers)
  for (const range of Object.values(peers)) expect(read('readme.md')).toContain(range.slice(2).replace(/\.0$/, ''))
})
