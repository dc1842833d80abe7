import {expect, test} from 'vitest'
import {project} from '../support/command.js'
import {checklistsOf} from '../support/pipeline.js'

const withMatter = (yaml) => `---\n${yaml}\n---\n- [ ] a\n`

test.each([
  ['title: !!str 3\nweight: !!int 3\nx: !Ref {a: !!binary aGk=}', {title: '3'}],
  ['title: "null"\nauthor: \'~\'', {title: 'null', author: '~'}],
  ['title: null', {title: 'Default Tasklist'}],
  ['title: >\n  A\n  B\ntitle2: C', {title: 'A B'}],
  [
    'a: &a {title: A, author: A}\nb: &b {author: B, tags: [b]}\ntitle: T\n<<: [*a, *b]',
    {title: 'T', author: 'A', tags: ['b']}
  ],
  ['a: &n ana\nauthor: [*n, {name: raj}]\nself: &s [*s]', {author: 'ana, raj'}],
  ['created: 2001-12-14t21:59:43.10-05:00', {created: '2001-12-14T21:59:43.10-05:00'}],
  ['created: 2001-12-14   21:59:43.10 -5', {created: '2001-12-14T21:59:43.10-05:00'}],
  ['created: !!timestamp 2001-2-5 2:59:43 Z', {created: '2001-02-05T02:59:43Z'}],
  ['modified: 2027-01-04 09:30:00 +0100', {modified: '2027-01-04T09:30:00+0100'}]
])('%j', (yaml, expected) => {
  expect(checklistsOf(withMatter(yaml))).toMatchObject([expected])
})

test.each(['json', 'html', 'status'])('`%s` warns once of YAML that cannot be parsed', (command) => {
  const {run} = project({'a.md': withMatter('title: a: b'), 'b.md': withMatter('title: *x'), 'c.md': withMatter('# c')})
  const {status, stderr} = run(`${command} .${command === 'html' ? ' --out out' : ''}`)
  expect([status, stderr.match(/^\w\.md|front-matter/gm)]).toEqual([
    0,
    ['a.md', 'front-matter', 'b.md', 'front-matter']
  ])
})
