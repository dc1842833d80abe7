import {ownSyntax} from 'checklist-format/internal/syntax'
import {readModel} from 'mdast-util-checklist/internal/read'
import {findSuspects, mayHoldBox} from 'mdast-util-checklist/internal/suspects'
import {expect, test} from 'vitest'
import {lines, toTree} from '../support/pipeline.js'

const conflict = ['<<<<<<< HEAD', '- [x] a', '=======', '- [/] a', '>>>>>>> topic']
const prose = ['<<<<<<< HEAD', 'one', '=======', 'two', '>>>>>>> topic']

test.each([
  ['among tasks', lines('- [x] Build', ...conflict), [2]],
  ['twice', lines(...conflict, '', ...conflict), [1, 7]],
  ['with the common ancestor', lines('<<<<<<< a', '- [ ] a', '||||||| base', '=======', '>>>>>>> b'), [1]],
  ['with CRLF', conflict.join('\r\n'), [1]],
  ['with longer markers', lines('<<<<<<<<<< a', '==========', '>>>>>>>>>> b'), [1]],
  ['with no branch names', lines('<<<<<<<', '=======', '>>>>>>>'), [1]],
  ['in a file with no task', lines('# A', ...prose), [2]],
  ['in front matter', lines('---', ...prose, '---'), [2]],
  ['in a comment', lines('<!--', ...prose, '-->'), [2]],
  ['in a Tick fence', lines('```tick', ...conflict, '```'), [2]],
  ['half resolved', lines('- [ ] a', '>>>>>>> topic', '', '<<<<<<< HEAD'), [2, 4]],
  ['not in a fence', lines('```diff', ...conflict, '```'), []],
  ['not in indented code', lines('a', '', ...prose.map((line) => `    ${line}`)), []],
  ['not in inline code', lines('a `b', '<<<<<<< HEAD', 'c`'), []],
  ['not in `pre`', lines('<pre>', ...prose, '</pre>'), []],
  ['not the underline of a heading', lines('Heading', '======='), []],
  ['not decoration', lines('<<<<<<<<<<<<<<< start', '', '>>>>>>>'), []]
])('merge-conflict: %s', (_, source, expected) => {
  const {problems} = findSuspects(readModel(toTree(source)), source, ownSyntax)
  expect(problems.filter(({ruleId}) => ruleId === 'merge-conflict').map(({place}) => place.start.line)).toEqual(
    expected
  )
})

test('a text with a conflict and no task is not skipped', () => {
  expect(mayHoldBox(lines(...prose), ownSyntax)).toBe(true)
  expect(mayHoldBox(lines('Heading', '======='), ownSyntax)).toBe(false)
})
