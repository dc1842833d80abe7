import {filterFlags, outputFlags, withDates} from 'mdast-util-checklist/internal/views'
import {lintChecklists} from 'remark-lint-checklist'
import {expect, test} from 'vitest'
import {parseView} from '../../packages/mdast-util-checklist/dist/views/parse.js'
import {project} from '../support/command.js'
import {block} from '../support/site.js'

test.each([
  ['list', [], {}],
  ['list a.md "my plans" it\\\'s', ['a.md', 'my plans', "it's"], {}],
  ['list --match \'a "b"\' --title="x \\"y\\" \\z"', [], {match: 'a "b"', title: 'x "y" \\z'}],
  ['list \\\n  --tag a,b\n  --tag c', [], {tag: ['a', 'b', 'c']}],
  ["list --assignee 'Doe, Jane' --assignee ''", [], {assignee: ['Doe, Jane', '']}],
  ['list --priority urgent,2 --limit 0 --no-inherit', [], {priority: [1, 2], limit: 0, inherit: false}],
  ['list --due-after -3d -- --odd.md', ['--odd.md'], {dueAfter: '-3d'}],
  ['status $(id) `id` ~ --by tag', ['$(id)', '`id`', '~'], {by: 'tag'}]
])('parses %j', (text, paths, values) => {
  expect(parseView(text)).toEqual({name: text.split(' ')[0], paths, values})
})

test.each([
  ['', 'empty view'],
  ['done --all', '`done` at the start of a view, expected `list`, `status`, `graph` or `dashboard`'],
  ['dashboard --out x.html', 'flag `--out` in a `dashboard` view'],
  ['list --config x.json', 'flag `--config`'],
  ['list -', 'flag `-`'],
  ['graph --sort due', 'flag `--sort` in a `graph` view'],
  ['list --match "open', 'a closing `"`'],
  ['list --limit', '`--limit` with no value'],
  ['list --assignee --overdue', '`--assignee` with no value'],
  ['list --limit -1', 'a whole number'],
  ['list --ready=yes', 'expected no value'],
  ['list --due someday', '`someday` for `--due`'],
  ['list --state late', '`late` for `--state`'],
  ['status --total --by tag', 'only one of them']
])('refuses %j', (text, reason) => {
  expect(parseView(text)).toContain(reason)
})

test('works out relative dates from the date of the project', () => {
  const {values} = parseView('list --due-after yesterday --due-before +2w --due "2027-05-01 10:00"')
  expect(withDates(values, '2027-03-10')).toEqual({due: '2027-05-01', dueAfter: '2027-03-09', dueBefore: '2027-03-24'})
})

test.each(Object.keys(outputFlags))('the command `%s` has every flag of its view', (name) => {
  const help = project().run(`${name} --help`).stdout
  expect([...filterFlags, ...outputFlags[name]].filter((flag) => !help.includes(` ${flag.name} `))).toEqual([])
})

test.each([
  [block('done'), 1],
  [`> - a\n>\n>   ~~~checklist\n>   list --nope\n>   ~~~\n`, 3],
  ['<!-- checklist: list -->\n\nNo end.\n', 1],
  ['<!-- checklist: list -->\n<!-- checklist: status -->\n<!-- /checklist -->\n', 1],
  ['<!-- checklist: dashboard -->\n<!-- /checklist -->\n', 1],
  ['See <!-- checklist: list --> here\n', 1],
  ['<details>\n<!-- checklist: list -->\n<!-- /checklist -->\n</details>\n', 1]
])('lint reports %j', (text, line) => {
  expect(lintChecklists(text)).toMatchObject([{ruleId: 'checklist-malformed-view', line}])
})

test.each([
  block('list --overdue'),
  '```checklist list --ready\n```\n',
  `\`\`\`\`markdown\n${block('done')}<!-- checklist: done -->\n\`\`\`\`\n`,
  'Write `<!-- checklist: list -->` first.\n'
])('lint accepts %j', (text) => {
  expect(lintChecklists(text)).toEqual([])
})
