import fs, {rmSync} from 'node:fs'
import {syncBuiltinESMExports} from 'node:module'
import {pathToFileURL} from 'node:url'
import remarkChecklist from 'remark-checklist'
import remarkChecklistProject from 'remark-checklist-project'
import remarkLintChecklist from 'remark-lint-checklist'
import {markdownToHtml} from 'satteri'
import {checklistHast, checklistMdast} from 'satteri-checklist'
import {describe, expect, onTestFinished, test, vi} from 'vitest'
import {lines, parser} from '../support/pipeline.js'
import {block, plans, site, today} from '../support/site.js'

const after = 'a.checklist-badge-after'
const lint = {remark: [remarkLintChecklist]}

describe('a task that waits for one on another page', () => {
  test('is blocked in the HTML and in the rows, and gets no message', () => {
    const page = site().render('plans/web.md', lint)
    expect([page.texts('.checklist-badge-blocked'), page.texts(after), page.rules]).toEqual([
      ['Blocked'],
      ['After: Schema'],
      []
    ])
    expect(page.file.data.checklistTasks).toMatchObject([
      {blocked: true, due: '2027-04-01', blockedBy: [{file: 'plans/api.md', id: 'schema', text: 'Schema'}]}
    ])
  })

  test.each([
    [undefined, 'api.md'],
    ['/docs/{path}/', '/docs/plans/api/'],
    ['https://example.com/{path}.html', 'https://example.com/plans/api.html'],
    [(path, file) => `/${path}?${file}`, '/plans/api?plans/api.md']
  ])('links to it with the `url` %s', (url, expected) => {
    expect(site().render('plans/web.md', {options: {url}}).values(after, 'href')).toEqual([
      `${expected}#checklist-api-schema`
    ])
  })

  test.each(['.', 'plans'])('has its path from `cwd` where the config is above that, with `files` %j', (files) => {
    const {render, path} = site({...plans, 'checklist.config.json': JSON.stringify({files: [files]})})
    const page = render('plans/web.md', {options: {cwd: path('plans'), url: '/{path}/'}})
    expect(page.values(after, 'href')).toEqual(['/api/#checklist-api-schema'])
  })

  test('an index is the page of its folder, and a file with no page gets no link', () => {
    const {view} = site({'index.md': '- [ ] a', 'a b/index.md': '- [ ] b', 'c.tick': '-- C\n- c'})
    const links = (url) => view('list', {options: {url}}).values('td > a', 'href')
    expect(links('/{path}/')).toEqual(['/a%20b/', '/'])
    expect(links('/{path}.html')).toEqual(['/a%20b/index.html', '/index.html'])
    expect(links(() => undefined)).toEqual([])
  })

  test('is judged by lint with the other files', () => {
    const {render} = site({
      ...plans,
      'a.md': '- [x] Early [after:schema]\n- [ ] Lost [after:nope, plans/api.md#nope]\n- [ ] A [id:a] [after:b]',
      'b.md': `- [ ] B [id:b] [after:a]\n\n${block('list nowhere')}\n${block('done')}`
    })
    const rules = ['a.md', 'b.md']
      .flatMap((path) => render(path, lint).rules)
      .filter((rule) => rule !== 'external-after')
    expect(rules.map((rule) => rule.replace('checklist-', '')).sort()).toEqual([
      'dependency-cycle',
      'done-before-after',
      'malformed-view',
      'malformed-view',
      'unknown-after',
      'unknown-after'
    ])
  })
})

describe('the text that a host gives', () => {
  const matter = '---\ntitle: Plan\n---\n'
  const body = `- [ ] Own [id:own] [after:schema]\n\n${block('list p.md')}`

  test.each([body, `\n\n\n${body}`, `${body}\nMore\n`])('may lack its front matter: %j', (value) => {
    const {render, view} = site({...plans, 'p.md': matter + body})
    const page = render('p.md', {value})
    const [link] = view('list p.md').values('td > a', 'href')
    expect(link).toBe('p.md#checklist-plan-own')
    expect([page.values('li.checklist-blocked', 'id'), page.values('td > a', 'href')]).toEqual([
      ['checklist-plan-own'],
      [link]
    ])
  })

  test('stays a draft without its front matter', () => {
    const {render} = site({'p.md': '---\ndraft: true\n---\n- [ ] Secret'})
    expect(render('p.md', {value: `- [ ] Changed\n\n${block('list')}`}).texts('.checklist-view')).toEqual(['No tasks.'])
  })

  test('may differ from the saved file, which other pages still see', () => {
    const {render, view} = site()
    const page = render('plans/web.md', {
      value: `- [ ] New\n- [ ] Other [after:api.md#schema]\n\n${block('list web.md')}`,
      ...lint
    })
    expect([page.texts('li.checklist-blocked label'), page.texts('td > a'), page.rules]).toEqual([
      ['Other'],
      ['New', 'Other'],
      []
    ])
    expect(view('list plans/web.md').texts('td > a')).toEqual(['Form'])
    expect(render('plans/api.md', {value: '- [ ] Gone [after:schema]', ...lint}).rules).toEqual([
      'checklist-unknown-after'
    ])
  })

  test('may be of a page outside the `files`, or have no path', () => {
    const {render, createProcessor} = site({...plans, 'checklist.config.json': '{"files": ["plans"]}'})
    const value = `- [ ] Mine [after:schema]\n\n${block('list --state blocked')}`
    const page = render('new/page.md', {value})
    expect([page.values(after, 'href'), page.texts('td > a')]).toEqual([
      ['../plans/api.md#checklist-api-schema'],
      [expect.stringContaining('Form')]
    ])
    expect(String(createProcessor().processSync(value))).toContain('href="plans/api.md#checklist-api-schema"')
  })

  test('in Docusaurus, links use `{#id}` and skip the title, which has no id', () => {
    const {view} = site({'a.md': '# T\n\n- [ ] a\n\n## B {#bee}\n\n- [ ] b', 'c.mdx': '## C {/* #sea */}\n\n- [ ] c'})
    expect(view('list', {data: {frontMatter: {}}}).values('td > a', 'href')).toEqual(['a.md', 'a.md#bee', 'c.mdx#sea'])
  })
})

test('the options of remark-checklist add to the syntax of the config, and take priority', () => {
  const {render} = site({...plans, 'a.md': '- [>] a 📅 2027-03-01'})
  const rows = (lift) => render('a.md', {lift}).file.data.checklistTasks
  expect(rows({boxes: {'>': 'done'}})).toMatchObject([{done: true, due: '2027-03-01'}])
  expect(rows({dialects: []})).toEqual([])
})

test('throws on a bad option, a bad config and the wrong order', () => {
  const {cwd, write} = site()
  const freeze = (options) => () => parser().use(remarkChecklistProject, options).freeze()
  expect(freeze({url: '/docs/'})).toThrow('`{path}`')
  expect(freeze({path: []})).toThrow('option `path` of `remark-checklist-project`')
  const late = parser().use(remarkChecklist).use(remarkChecklistProject, {cwd})
  expect(() => late.runSync(late.parse('- [ ] a'))).toThrow('expected it before them')
  write('checklist.config.json', '{"files": 1}')
  expect(freeze({cwd})).toThrow('files')
})

describe('refreshing', () => {
  const many = Object.fromEntries(
    Array.from({length: 150}, (_, index) => [`p/${index}.md`, `- [ ] t${index}\n\n${block('status --total')}`])
  )
  const total = (page) => page.texts('td:last-child')[0]

  function countWalks(folder) {
    const spy = vi.spyOn(fs, 'readdirSync')
    syncBuiltinESMExports()
    onTestFinished(() => {
      spy.mockRestore()
      syncBuiltinESMExports()
    })
    return () => spy.mock.calls.filter(([path]) => path === folder).length
  }

  test('sees a changed, a new and a deleted file, and a changed config', () => {
    const {view, write, path} = site()
    const totals = [total(view('status --total'))]
    for (const change of [
      () => write('plans/web.md', '- [x] Form'),
      () => write('new.md', '- [ ] New'),
      () => rmSync(path('plans/api.md')),
      () => write('checklist.config.json', '{"files": ["plans"]}')
    ]) {
      change()
      totals.push(total(view('status --total')))
    }
    expect(totals).toEqual(['1/4', '2/4', '2/5', '1/2', '1/1'])
  })

  test('does not walk a large project for each page or processor, but sees each change before a rebuild', () => {
    const {render, write, path} = site(many)
    vi.useFakeTimers({toFake: ['Date'], now: Date.now() + 10_000})
    onTestFinished(() => vi.useRealTimers())
    const walks = countWalks(path('p'))
    for (const name of Object.keys(many).slice(0, 40)) render(name)
    expect(walks()).toBe(2)

    for (let index = 1; index <= 8; index++) {
      write(`p/${index}.md`, '- [x] done')
      expect(total(render('p/0.md'))).toBe(`${index}/150`)
    }

    // Docusaurus compiles each page twice.
    const before = walks()
    for (const name of Object.keys(many).slice(40, 60)) for (const _ of 'ab') render(name)
    expect(walks() - before).toBeLessThan(6)

    write('p/9.md', '- [x] done')
    vi.advanceTimersByTime(1000)
    expect(total(render('p/149.md'))).toBe('9/150')
  })
})

describe('satteri-checklist', () => {
  function compile(made, options) {
    const plugins = {mdastPlugins: [checklistMdast(options)], hastPlugins: [checklistHast({prefix: 't-'})]}
    return (path, source = made.read(path)) =>
      markdownToHtml(source, {...plugins, fileURL: pathToFileURL(made.path(path))})
  }

  test('takes a project, and sees it change', async () => {
    const made = site()
    const toHtml = compile(made, {project: made.load({today}), url: '/{path}/', json: {tasks: true}})
    const web = await toHtml('plans/web.md')
    expect(web.html).toMatch(/checklist-blocked.*href="\/plans\/api\/#t-api-schema"/s)
    expect([web.data.checklistTasks[0].due, web.data.checklistMessages]).toEqual(['2027-04-01', []])
    expect((await toHtml('f.md', block('list --overdue'))).html).toMatch(
      /href="\/plans\/api\/#t-api-schema"[^>]*>Schema/
    )
    made.write('plans/api.md', '- [x] Schema [id:schema]')
    expect((await toHtml('plans/web.md')).html).not.toContain('checklist-blocked')
  })

  test('draws a graph, and reports a view that is not valid', async () => {
    const made = site()
    const {html, data} = await compile(made, {project: made.load()})('f.md', lines(block('graph'), block('list ..')))
    expect(html).toMatch(/<svg[^>]* viewBox="0 0 .*language-checklist/s)
    expect(data.checklistMessages).toMatchObject([{ruleId: 'malformed-view'}])
  })

  test.each([
    [{project: {}}, 'the result of `loadProject`'],
    [{url: '/{path}/'}, 'without `project`']
  ])('throws on %j', (options, message) => {
    expect(() => checklistMdast(options)).toThrow(message)
  })
})
