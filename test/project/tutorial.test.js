import {spawnSync} from 'node:child_process'
import {readFileSync} from 'node:fs'
import {join} from 'node:path'
import {load} from 'js-yaml'
import {expect, test} from 'vitest'
import {environment, project, root} from '../support/command.js'
import {runExamples} from '../support/examples.js'

// docs.test.js compares what each command of the tutorial prints, and the install tests run its first step.
test('the workflow of the tutorial fails on a bad date, and its site links to the plan', () => {
  const {cwd, read, write} = project()
  runExamples(readFileSync(join(root, 'docs/tutorial.md'), 'utf8'), cwd)
  const {run} = load(read('.github/workflows/checklist.yml')).jobs.check.steps.at(-1)
  const check = () => spawnSync('sh', ['-c', run], {cwd, env: environment()}).status

  expect(check()).toBe(0)
  write('plan.md', `${read('plan.md')}- [ ] Later [dd:soon]\n`)
  expect(check()).toBe(1)
  expect(read('site/index.html')).toMatch(/<table.*href="plan\.html#launch".*Print the posters/s)
})
