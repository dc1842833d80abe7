import {symlinkSync} from 'node:fs'
import {reviewText} from 'checklist-project/internal/lint'
import {checklistSchema} from 'rehype-checklist'
import rehypeSanitize from 'rehype-sanitize'
import remarkChecklist from 'remark-checklist'
import remarkChecklistProject from 'remark-checklist-project'
import remarkChecklistToc from 'remark-checklist-toc'
import remarkStringify from 'remark-stringify'
import {describe, expect, test} from 'vitest'
import {project} from '../support/command.js'
import {lines, parser} from '../support/pipeline.js'
import {block, plans, site} from '../support/site.js'

const tasks = '.checklist-tasks td > a'

describe('list', () => {
  test.each([
    ['list', ['Schema', 'Scope', 'Cache', 'Form']],
    ['list --overdue', ['Schema']],
    ['list --state open --sort text', ['Cache', 'Form', 'Schema']],
    ['list --due-after today --due-before +1w', ['Cache']],
    ['list --assignee Ana,raj', ['Schema', 'Cache']],
    ['list --under later', ['Cache']],
    ['list --match sc --leaves', ['Schema', 'Scope']],
    ['list --ready', ['Schema', 'Cache']],
    ['list plans/web.md plans', ['Form', 'Schema', 'Scope', 'Cache']],
    ["list '**/w*.md'", ['Form']],
    ['list /plans/web.md', ['Form']]
  ])('%s', (words, expected) => {
    expect(site().view(words).texts(tasks)).toEqual(expected)
  })

  test('links each task to its anchor, or else to its heading', () => {
    const {view, render, write} = site()
    write('plans/x y.md', lines('- [ ] Top', '', '## Same', '## Same', '', '[id:own]', '', '- [ ] Below'))
    const links = view('list').values(tasks, 'href')
    expect(links).toEqual([
      'plans/api.md#checklist-api-schema',
      'plans/api.md#api',
      'plans/api.md#later',
      'plans/web.md#web',
      'plans/x%20y.md',
      'plans/x%20y.md#same-1'
    ])
    for (const [path, id] of links.map((link) => decodeURI(link).split('#')))
      if (id) expect(render(path).values('[id]', 'id')).toContain(id)
  })

  test('follows the `prefix` of rehype-checklist', () => {
    const page = site().view('list --overdue', {html: {prefix: 't-'}})
    expect([page.values(tasks, 'href'), page.html.includes('data-checklist-link')]).toEqual([
      ['plans/api.md#t-api-schema'],
      false
    ])
  })

  test('says how many tasks are left out, and when there are none', () => {
    const {view} = site()
    expect(view('list --limit 1 --title Next').texts('caption, td > a, p')).toEqual([
      'Next',
      'Schema',
      '3 more tasks are left out.',
      'As of 10 Mar 2027'
    ])
    expect(view('list --tag none').texts('p')).toEqual(['No tasks.'])
  })

  test('shows notes, text as written, aliases and inherited fields', () => {
    const {view} = site({...plans, 'n.md': '- [ ] *A* [[Garden|plan]] [a:kim]\n\n  A note\n  - [ ] Part'})
    expect(view('list n.md --notes').texts(`${tasks}, .checklist-notes`)).toEqual(['A plan', 'A note', 'Part'])
    expect(view('list n.md --text markdown --limit 1').texts(tasks)).toEqual(['*A* [[Garden|plan]]'])
    expect(view('list --assignee kim --inherit').texts(tasks)).toEqual(['A plan', 'Part'])
    expect(view('list --assignee kim').texts(tasks)).toEqual(['A plan'])
  })

  test('takes a name with a comma as one name if a task of any file has it', () => {
    const {view} = site({'a.md': '- [ ] a [a:ana]\n- [ ] t [a:tom]', 'b.md': '- [ ] both [a:Tom, Ana]'})
    expect(view('list --assignee "Tom, Ana"').texts(tasks)).toEqual(['both'])
    expect(view('list a.md --assignee "Tom, Ana"').texts(tasks)).toEqual(['a', 't'])
  })

  test('says what may be missing', () => {
    const {view} = site({'a.md': '- [x] a\n\n-[ ] b', 'b.md': '- [ ] b', 'bad.mdx': '- [ ] {'})
    expect(view('list').texts('.checklist-caution')).toEqual([
      '1 unread line may hide more tasks.',
      'Some files could not be read, so tasks may be missing.'
    ])
    expect(view('list b.md').texts('.checklist-caution')).toEqual([])
    expect(view('list bad.mdx').texts('.checklist-caution')).toHaveLength(1)
  })
})

test.each([
  [
    'status',
    [
      'API 1 overdueplans/api',
      '1/3',
      'API 1 overdue',
      '1/2',
      'Later',
      '0/1',
      'Web 1 blockedplans/web',
      '0/1',
      'Total 1 overdue 1 blocked',
      '1/4'
    ]
  ],
  ['status --by assignee --limit 1 --state open', ['ana', '0/1', 'Total 1 overdue 1 blocked', '0/3']],
  ['status plans/web.md --total', ['Total 1 blocked', '0/1']]
])('%s', (words, expected) => {
  expect(site().view(words).texts('tbody th, tbody td:last-child')).toEqual(expected)
})

test('a graph has a legend, and each task has its file and a link', () => {
  const page = site().view('graph')
  expect(page.texts('.checklist-legend li')).toEqual(['blocked', 'overdue', 'must be done before'])
  expect(page.texts('.checklist-node-file')).toEqual(['API', 'Web'])
  expect(page.values('svg a', 'href')).toEqual(['plans/api.md#checklist-api-schema', 'plans/web.md#web'])
})

test('dashboards fit into the outline of their page, and have ids of their own', () => {
  const value = [block('dashboard'), '### Deep\n', block('dashboard --title Mine')].join('\n')
  const page = site().render('f.md', {value})
  expect([page.texts('h1'), page.texts('h2')[0], page.texts('h4'), page.texts('h5')[0]]).toEqual([
    [],
    'Overdue 1',
    ['Mine'],
    'Overdue 1'
  ])
  const ids = page.values('[id]', 'id')
  expect(new Set(ids).size).toBe(ids.length)
  const fragments = page.values('a[href^="#"]', 'href')
  expect([fragments.length, fragments.filter((href) => !ids.includes(href.slice(1)))]).toEqual([8, []])
})

describe.each(['list', 'status --by assignee', 'status', 'graph', 'dashboard'])('%s', (words) => {
  test('keeps text as text', () => {
    const text = '</td><script>x</script> ![a](b)'
    const {view} = site({'<u>.md': `# \`${text}\`\n\n- [ ] \`${text}\` [id:a] [a:<u>]\n- [ ] b\u001B [after:a]`})
    const page = view(`${words} --title '${text}'`)
    expect([page.texts('script, u, img'), page.html.includes('\u001B')]).toEqual([[], false])
    expect(page.texts('.checklist-view')[0]).toContain(text)
  })

  test('adds no task to its page', () => {
    const page = site().render('f.md', {
      value: `## Checklist summary\n\n## Own\n\n- [ ] Mine\n\n${block(words)}`,
      remark: [remarkChecklistToc]
    })
    expect([
      page.file.data.checklistTasks.length,
      page.values('input', 'type'),
      page.texts('.checklist-counts')
    ]).toEqual([1, ['checkbox'], ['0/1 done (0%)']])
  })

  test('has no word of a draft', () => {
    const {render} = site({
      'a.md': `- [ ] Open [after:deal]\n- [ ] Ring [id:ring] [after:Takeover-loop]\n\n${block(words)}`,
      'Takeover.md': lines(
        '---\npublish: false\n---\n# Takeover\n',
        '- [ ] Takeover [id:deal] [a:Takeover] [dd:2027-03-01]',
        '- [ ] Takeover [id:Takeover-loop] [after:ring]'
      )
    })
    const page = render('a.md')
    expect(page.html.replaceAll('Takeover-loop', '')).not.toContain('Takeover')
    expect(page.file.data.checklistTasks[0].blockedBy).toMatchObject([{text: 'An unpublished task'}])
    expect(page.values('li.checklist-blocked', 'className').length).toBeGreaterThan(0)
  })

  test('keeps its words and its look under `checklistSchema`', () => {
    const {view} = site()
    const [plain, clean] = [[], [[rehypeSanitize, checklistSchema]]].map((rehype) => view(words, {rehype}))
    const classes = (page) => page.values('[class]:not(svg, g, path, text)', 'className')
    expect(clean.texts('th, td, p, li')).toEqual(plain.texts('th, td, p, li'))
    expect(classes(clean)).toEqual(classes(plain))
    expect(clean.values('span[style]', 'style')).toEqual(plain.values('span[style]', 'style'))
    expect(clean.texts('.checklist-graph').join('')).toBe('')
  })
})

describe('a view that cannot be made', () => {
  function withOutside() {
    const outside = project({'secret.md': '- [ ] Secret'})
    const made = site({...plans, 'checklist.config.json': '{"files": ["plans"]}', 'notes/n.md': '- [ ] n'})
    symlinkSync(outside.cwd, made.path('plans/folder'))
    symlinkSync(outside.path('secret.md'), made.path('plans/link.md'))
    return made
  }

  test.each([
    ['done --all', 'at the start of a view'],
    ['list ..', 'inside the project'],
    ['list ../nothing', 'inside the project'],
    ['list /..', 'inside the project'],
    ['list plans/*/../../..', 'inside the project'],
    ['list plans/folder', 'inside the project'],
    ['list plans/folder/*.md', 'inside the project'],
    ['list plans/link.md', 'inside the project'],
    ['list plan', 'that exists'],
    ['list notes', 'files of the project'],
    ['list plans/*.mdx', 'files of the project']
  ])('stays code, with the same warning from the plugin and the linters: %s', (words, reason) => {
    const {view, path, cwd} = withOutside()
    const page = view(words)
    expect(page.texts('pre > .language-checklist')).toEqual([words])
    expect(page.file.messages).toMatchObject([
      {ruleId: 'malformed-view', line: 1, reason: expect.stringContaining(reason)}
    ])
    expect(reviewText(path('f.md'), block(words), cwd).findings('malformed-view', true)).toMatchObject([
      {reason: page.file.messages[0].reason}
    ])
  })

  test('a link that leads out of the project is in no view', () => {
    for (const words of ['list', 'list plans']) {
      const page = withOutside().view(words)
      expect([page.html.includes('Secret'), page.texts('.checklist-caution')]).toEqual([
        false,
        ['Not shown: 1 linked file from outside the project.']
      ])
    }
  })

  test('`check` finds it in a file with no task, and in a section with none', () => {
    const prose = `## Prose\n\n${'Words. '.repeat(200)}\n\n${block('list nowhere')}\n## End\n`
    const {run} = project({'a.md': block('done'), 'b.md': `# B\n\n- [ ] b\n\n${prose}`, 'c.md': block('list b.md')})
    expect(run('check .').stderr.match(/^\w\.md|malformed-view/gm)).toEqual([
      'a.md',
      'malformed-view',
      'b.md',
      'malformed-view'
    ])
  })
})

test.each([undefined, {lift: false}])('remark-stringify writes a view as it was, with %j', (lift) => {
  const {cwd, path} = site()
  const value = `- [ ] a\n\n  \`\`\`checklist\n  list\n  \`\`\`\n\n${block('dashboard')}`
  const processor = parser()
    .use(remarkChecklistProject, {cwd})
    .use(remarkChecklist, lift)
    .use(remarkStringify, {bullet: '-'})
  expect(String(processor.processSync({path: path('f.md'), value}))).toBe(value)
})

test('a view in an Obsidian comment is hidden with it', () => {
  const page = site().render('f.md', {value: `Shown\n\n%%\n\n${block('list')}\n%%\n`})
  expect([page.html.includes('Shown'), page.html.includes('Schema')]).toEqual([true, false])
})

test('a view below a task is one of its notes, as any other code is', () => {
  const page = site().render('f.md', {value: '- [ ] Mine\n\n  ```checklist\n  list --overdue\n  ```\n'})
  expect([page.file.data.checklists[0].items[0].notes, page.texts(tasks)]).toEqual(['list --overdue', ['Schema']])
})

test('with a language, `status` shows the path of a file only where its title is not enough', () => {
  const {view} = site({'a.md': '# Plan\n\n- [ ] A', 'b.md': '# Plan\n\n- [ ] B', 'c.md': '# Trip\n\n- [ ] C'})
  expect(view('status', {options: {lang: 'en'}}).texts('th small')).toEqual(['a', 'b'])
})
