import {expect, test} from 'vitest'
import {project} from '../support/command.js'
import {checklist} from '../support/pipeline.js'

test.each([
  ['clean.md', 0, ''],
  ['bad.md --rule malformed-field=warn', 0, 'warning'],
  ['bad.md --rule malformed-field=warn --frail', 1, 'warning'],
  ['silenced.md', 0, ''],
  ['bad.tick', 1, '1:5-1:12'],
  ['clean.md --gfm-only --require-done', 0, ''],
  ['clean.md --require-done', 1, 'checklist-require-done'],
  ['recurring.json', 0, ''],
  ['recurring.json --require-done', 1, 'checklist-require-done'],
  ['bad.md missing.md', 2, 'checklist-malformed-field']
])('`check %s`', (flags, status, message) => {
  const bad = '- [ ] a [pri:9]\n'
  const recurring = JSON.stringify(checklist([{id: '1', text: 'a', recur: 'FREQ=DAILY'}]))
  const files = {
    'clean.md': '- [x] a\n- [] b\n',
    'bad.md': bad,
    'silenced.md': `<!--lint disable-->\n\n${bad}`,
    'bad.tick': '- a [pri:9]',
    'recurring.json': recurring
  }
  expect(project(files).run(`check ${flags}`)).toEqual({
    status,
    stdout: '',
    stderr: message ? expect.stringContaining(message) : ''
  })
})
