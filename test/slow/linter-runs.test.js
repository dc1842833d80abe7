import {spawnSync} from 'node:child_process'
import {existsSync, readdirSync, readFileSync, symlinkSync} from 'node:fs'
import {join, relative} from 'node:path'
import {applyFixes} from 'markdownlint'
import {expect, test} from 'vitest'
import {environment, project, root} from '../support/command.js'
import {createEslint, fromEslint, fromMarkdownlint, fromVfile, markdownlint} from '../support/linters.js'

const corpus = join(root, '../shared/corpus')

/** Break the tasks of a text in turn, in each way that `--fix` can repair. */
function damage(text) {
  let count = 0
  return text.replace(/^( *)- \[([ xX])\] (.*)$/gm, (line, indent, mark, words) => {
    const variants = [
      `${indent}- [${mark}]${words}`,
      `${line} 😀 \\[a:ana]`,
      `${indent}- \\[${mark}\\] ${words} [due 2027-03-01]`,
      line
    ]
    return variants[count++ % variants.length]
  })
}

test.skipIf(!existsSync(corpus))('on damaged public files, the linters report and fix as `check` does', async () => {
  const names = readdirSync(corpus).filter((name) => name.endsWith('.md'))
  const files = Object.fromEntries(names.map((name) => [name, damage(readFileSync(join(corpus, name), 'utf8'))]))
  const {cwd, run, read, path} = project(files)
  const reports = JSON.parse(run('check . --report json').stdout)
  expect(reports.flatMap(({messages}) => messages).length).toBeGreaterThan(100)
  // Markdown's own rules would make other fixes.
  const ruleFilter = ({ruleId}) => ruleId.startsWith('checklist/') && !ruleId.includes('/no-')
  const outputs = {}

  for (const {path: name, messages} of reports) {
    const [[linted], [fixed]] = await Promise.all(
      [false, true].map((fix) => createEslint(cwd, {fix, ruleFilter}).lintFiles(name))
    )
    const results = markdownlint(path(name), files[name])
    expect(fromEslint(linted.messages), name).toEqual(fromVfile(messages))
    expect(fromMarkdownlint(results), name).toEqual(fromVfile(messages))
    outputs[name] = [fixed.output ?? files[name], applyFixes(files[name], results)]
  }

  run('check . --fix')
  for (const name of names) expect(outputs[name], name).toEqual([read(name), read(name)])
})

test.each([
  ['reads each other file once for a whole run', (index) => `[after:t${(index + 1) % 30}b]`, 1],
  ['reads no other file if no dependency leaves its file', () => '', 0]
])('ESLint %s', (_, after, expected) => {
  const files = Array.from({length: 30}, (_, index) => [
    `plans/${index}.md`,
    `- [ ] a ${after(index)}\n- [ ] b [id:t${index}b]\n`
  ])
  const {cwd, path} = project({
    ...Object.fromEntries(files),
    'other.md': '- [ ] other\n',
    'checklist.config.json': '{}',
    'eslint.config.mjs': `import markdown from '@eslint/markdown'
      import checklist from 'eslint-plugin-checklist'
      export default [...markdown.configs.recommended, ...checklist.configs.recommended]`,
    'spy.cjs': `const fs = require('node:fs')
      const {openSync} = fs
      fs.openSync = (name, ...rest) => (console.error(name), openSync(name, ...rest))
      require('node:module').syncBuiltinESMExports()`
  })
  symlinkSync(join(root, 'node_modules'), path('node_modules'))
  const parameters = ['--require', './spy.cjs', 'node_modules/.bin/eslint', 'plans']
  const {status, stderr} = spawnSync(process.execPath, parameters, {cwd, env: environment(), encoding: 'utf8'})
  expect(status).toBe(0)
  expect(stderr.split('\n').filter((name) => relative(cwd, name) === 'other.md')).toHaveLength(expected)
})
