import {spawnSync} from 'node:child_process'
import {mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync} from 'node:fs'
import {dirname, join} from 'node:path'
import {describe, expect, onTestFinished, test} from 'vitest'
import {environment} from '../support/command.js'

/** What these tests need installed, besides our packages. */
export const linterPackages = ['eslint', '@eslint/markdown', 'markdownlint-cli2']

const files = {
  'checklist.config.json': '{"dialects": ["github"], "rules": {"unread-task": "error"}}',
  'api.md': '- [ ] Schema [id:schema]\n',
  'plans/web.md':
    '\uFEFF- [x]😀 Form [due 2027-03-01]\r\n- [x] Guide [after:schema]\r\n- \\[ \\] 😀 Pay [dd:04/03/2027]\r\n'
}
const fixed = '\uFEFF- [x] 😀 Form [due:2027-03-01]\r\n- [x] Guide [after:schema]\r\n- [ ] 😀 Pay [dd:04/03/2027]\r\n'
const before = ['1:3 malformed-box', '2:13 done-before-after', '3:3 unread-task']
const after = ['2:13 done-before-after', '3:14 malformed-field']

/**
 * Tests of the real `eslint` and `markdownlint-cli2` commands.
 *
 * @param installed Returns the folder whose `node_modules` has the linters and our packages.
 * @param prefix What comes before the names of our packages in an import.
 */
export function testLinters(installed, prefix) {
  const plugin = `${prefix}eslint-plugin-checklist`
  const rules = `${prefix}markdownlint-rule-checklist`
  const entries = '[...markdown.configs.recommended, ...checklist.configs.recommended]'
  const onlyOurs = '"config": {"default": false, "checklist": true}'

  const eslint = {
    command: ['eslint', '.'],
    message: /^ +(\d+:\d+) +error .* (?:checklist\/)?(\S+)$/gm,
    configs: [
      [
        'eslint.config.mjs',
        `import markdown from '@eslint/markdown'\nimport checklist from '${plugin}'\nexport default ${entries}`
      ],
      [
        'eslint.config.cjs',
        `const markdown = require('@eslint/markdown').default\nconst checklist = require('${plugin}')\nmodule.exports = ${entries}`
      ]
    ]
  }
  const markdownlint = {
    command: ['markdownlint-cli2', '**/*.md'],
    message: /^\S+?:(\d+(?::\d+)?) error checklist-(\S+)/gm,
    configs: [
      ['.markdownlint-cli2.jsonc', `{"customRules": ["${rules}"], ${onlyOurs}}`],
      ['.markdownlint-cli2.mjs', `import rules from '${rules}'\nexport default {customRules: rules, ${onlyOurs}}`],
      ['.markdownlint-cli2.cjs', `module.exports = {customRules: require('${rules}'), ${onlyOurs}}`]
    ]
  }

  function createProject(more) {
    const cwd = mkdtempSync(join(installed(), 'lint-'))
    onTestFinished(() => rmSync(cwd, {recursive: true, force: true}))
    for (const [name, content] of Object.entries({...files, ...more})) {
      mkdirSync(dirname(join(cwd, name)), {recursive: true})
      writeFileSync(join(cwd, name), content)
    }

    function run(name, ...parameters) {
      const options = {cwd, env: environment({NO_COLOR: '1'}), encoding: 'utf8'}
      const {status, stdout, stderr} = spawnSync(join(installed(), 'node_modules/.bin', name), parameters, options)
      return {status, output: stdout + stderr}
    }
    return {run, read: (name) => readFileSync(join(cwd, name), 'utf8')}
  }

  describe.each(Object.entries({eslint, markdownlint}))('%s', (_, {command, message, configs}) => {
    const messagesOf = ({output}) => [...output.matchAll(message)].map(([, place, rule]) => `${place} ${rule}`)

    test.each(configs)('reports and fixes with %s', (name, content) => {
      const {run, read} = createProject({[name]: content})
      const result = run(...command)
      expect([result.status, messagesOf(result)], result.output).toEqual([1, before])
      expect(read('plans/web.md')).toBe(files['plans/web.md'])
      expect(messagesOf(run(...command, '--fix'))).toEqual(after)
      expect(read('plans/web.md')).toBe(fixed)
    })

    test('gives one message for a bad config', () => {
      const {run} = createProject({[configs[0][0]]: configs[0][1], 'checklist.config.json': '{"count": 1}'})
      const result = run(...command, '--fix')
      expect([result.status, messagesOf(result)], result.output).toEqual([1, [expect.stringMatching(/ setup$/)]])
      expect(result.output).toContain('checklist.config.json:1:2: Unexpected `1` for `count`')
    })
  })

  test('`checklist check --fix` writes the same bytes as the linters', () => {
    const {run, read} = createProject()
    expect(run('checklist', 'check', '.', '--fix').status).toBe(1)
    expect(read('plans/web.md')).toBe(fixed)
  })
}
