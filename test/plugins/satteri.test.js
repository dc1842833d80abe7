import {readdirSync, readFileSync} from 'node:fs'
import {setTaskDone} from 'mdast-util-checklist'
import rehypeChecklist from 'rehype-checklist'
import rehypeRaw from 'rehype-raw'
import rehypeStringify from 'rehype-stringify'
import remarkChecklistJson from 'remark-checklist-json'
import remarkChecklistToc from 'remark-checklist-toc'
import remarkRehype from 'remark-rehype'
import {evaluate, markdownToHtml} from 'satteri'
import {checklistHast, checklistMdast} from 'satteri-checklist'
import {unified} from 'unified'
import {visit} from 'unist-util-visit'
import {describe, expect, test} from 'vitest'
import {check, dialectDocuments, document} from '../support/arbitraries.js'
import {lifter, lines} from '../support/pipeline.js'
import {hasShared, readShared, shared} from '../support/schema.js'

const today = '2027-03-02'
const everything = {json: {tasks: true, today}, summary: {today}, html: {today, interactive: true}}
const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8')
const list = (path) => readdirSync(new URL(path, import.meta.url))

/** `before` and `after` are mdast plugins around ours; `html: false` leaves the hast plugin out. */
function compile(source, {html, before = [], after = [], settings, ...options} = {}) {
  return markdownToHtml(source, {
    mdastPlugins: [before, checklistMdast(options), after],
    hastPlugins: [html !== false && checklistHast(html)],
    ...settings
  })
}

/** The two write entities, attributes and the alignment of cells in their own ways. */
function normalize(html) {
  const processor = unified().use(rehypeRaw).use(rehypeStringify)
  const tree = processor.runSync({type: 'root', children: [{type: 'raw', value: html.trim()}]})
  visit(tree, 'element', (node) => {
    const {align, ...rest} = node.properties
    node.properties = Object.fromEntries(
      Object.entries({...rest, ...(align && {style: `text-align: ${align}`})}).sort()
    )
  })
  return processor.stringify(tree)
}

function expectSame(source, options = everything) {
  const {json = true, summary = true, html = true, ...lift} = options
  const file = lifter({lift})
    .use(remarkChecklistJson, json)
    .use(remarkChecklistToc, summary)
    .use(remarkRehype, {allowDangerousHtml: true})
    .use(rehypeChecklist, html)
    .use(rehypeStringify, {allowDangerousHtml: true})
    .processSync(source)
  const result = compile(source, options)
  const {checklistMessages, ...data} = result.data

  expect(data).toEqual(file.data)
  expect(checklistMessages.map(String)).toEqual(file.messages.map(String))
  expect(normalize(result.html)).toBe(normalize(String(file)))
  return result
}

describe('the same data, messages and markup as the remark plugins', () => {
  test.each(list('../fixtures/'))('the fixture %s', (name) => {
    const source = read(`../fixtures/${name}/input.md`)
    expect(expectSame(source).data.checklists.length).toBeGreaterThan(0)
    expectSame(source, {html: false})
    expectSame(source, {json: {scope: 'document', text: 'markdown'}, summary: false, boxless: true})
    expectSame(source, {json: false, summary: {count: 'top'}, gfmOnly: true})
  })

  const optionsFor = (name) => ({...everything, dialects: name.includes('obsidian') ? ['obsidian'] : []})

  test.each(list('../hosts/documents/'))('the document %s', (name) => {
    expectSame(read(`../hosts/documents/${name}`), optionsFor(name))
  })

  // One test for all files, because their names are unknown where the folder is absent.
  test.runIf(hasShared)('public files', () => {
    const names = list(new URL('corpus/', shared)).filter((name) => name.endsWith('.md'))
    expect(names).not.toEqual([])
    for (const name of names) {
      try {
        expectSame(readShared(`corpus/${name}`), optionsFor(name))
      } catch (error) {
        throw new Error(`The results differ for ${name}`, {cause: error})
      }
    }
  })

  test.each([
    ['obsidian', '- ["] a #b %% c %% 📅 2027-03-01 [priority:: high] ^d', {due: '2027-03-01', pri: 2, tags: ['b']}],
    ['github', '- [ ] ~~Ask @ana~~', {assignee: 'ana', state: 'cancelled'}],
    ['numbered', '- [ ] T002 b (depends on T001)\n- [ ] T001 a', {id: 'T002', blocked: true}],
    ['kiro', '- [ ]* 2.1 a', {id: '2.1', optional: true}],
    ['gitlab', lines('| Done | Task | Owner |', '|:-:|-|-|', '| [x] | a | @ana |'), {done: true, assignee: 'ana'}],
    ['gitlab', lines('Test | Linux | macOS', '-|-|-', 'a | [~] | [ ]'), {text: 'a — Linux', state: 'cancelled'}]
  ])('%s: %j', (dialect, source, row) => {
    expect(expectSame(source, {...everything, dialects: [dialect]}).data.checklistTasks[0]).toMatchObject(row)
    expectSame(source, {dialects: [dialect], html: false})
  })

  test('sections with no task, whose headings and definitions still count', () => {
    expectSame(
      '## Checklist summary\n\n### Notes\n\nWords\n\n## Prose\n\n> ## Plan\n\n- [site]: /site\n\n## Plan\n\nAbout it\n\n- [ ] See [site] [attach:a][site]\n'
    )
  })

  test.each([['own', document], ...dialectDocuments])('generated documents: %s', (name, documents) => {
    check(15, documents, (source) => {
      expectSame(source, {...everything, dialects: name === 'own' ? [] : [name]})
    })
  })

  test.each([undefined, false])('an attachment that is a script has no address, with `html: %s`', (html) => {
    const source = lines('- [ ] a [attach:b](javascript:c)', '- [ ] d [attach:e][f]', '', '[f]: javascript:g')
    expect(expectSame(source, {html}).html).not.toContain('javascript:')
  })
})

describe('a document with no task', () => {
  const obsidian = {dialects: ['obsidian']}

  /** The calls by which our plugins change the tree. */
  function changesOf(source, options) {
    const changes = []
    const spy = (entry) => (document) => {
      const plugin = entry(document)
      const setField = (_node, key) => changes.push(`${plugin.name} ${key}`)
      return {...plugin, after: (root, {data}) => plugin.after(root, {source, data, setField})}
    }
    markdownToHtml(source, {mdastPlugins: [spy(checklistMdast(options))], hastPlugins: [spy(checklistHast())]})
    return changes
  }

  test.each([
    '',
    '# A\n\n- b\n\n%% c %%',
    '- [a](/b)\n- [1] c',
    '- [x]glued',
    '```js\n- [ ] a\n```',
    '| a |\n|-|\n| [x] |'
  ])('%j is left alone, and has its data', (source) => {
    const {html, data} = expectSame(source)
    expect([html, changesOf(source)]).toEqual([markdownToHtml(source).html, []])
    expect(data).toMatchObject({checklists: [], checklistTasks: [], checklistSummary: {total: 0}})
  })

  test('one with a task is not', () => {
    expect(changesOf('- [ ] a')).toEqual(['checklist children'])
  })

  test.each([
    ['Checklist summary', {}],
    ['*Status*', {heading: 'status'}]
  ])('a stale summary under %j does not stay', (heading, summary) => {
    const source = lines(`## ${heading}`, '', 'Total: 1/2 (50%)', '', '- [Gone](#gone) — 1/2 (50%)')
    expect(expectSame(source, {summary}).html).not.toContain('1/2')
    expect(expectSame(source, {summary: false}).html).toContain('1/2')
  })

  test('comments are hidden in the dialect `obsidian`, also from later plugins', () => {
    const texts = []
    const after = {name: 'read', paragraph: (node, context) => void texts.push(context.textContent(node))}
    const source = lines('a %% secret %% b', '', '%%', '- [ ] secret', '', 'secret', '%%')
    expect(expectSame(source, obsidian).html).not.toContain('secret')
    compile(source, {...obsidian, after})
    expect(texts.join()).toMatch(/^a {2}b,*$/)
  })
})

describe('beside other plugins', () => {
  test('what earlier plugins did stays, in and outside tasks', () => {
    const before = {
      name: 'before',
      link: (node, context) => context.setField(node, 'url', node.url.replace('.md', '/')),
      emphasis: (node, context) => context.setField(node, 'data', {hName: 'mark'}),
      heading: (node, context) => context.setField(node, 'data', {hProperties: {id: 'own'}}),
      thematicBreak: () => ({type: 'note', data: {hName: 'aside'}, children: [{type: 'text', value: 'n'}]})
    }
    const mark = {
      name: 'mark',
      element: {filter: ['li'], visit: (node, context) => context.setProperty(node, 'lang', 'en')}
    }
    const {html} = compile(lines('## Task summary', '', '## A', '', '- [ ] [b](b.md) *c* [a:ana]', '', '***'), {
      before,
      settings: {hastPlugins: [mark, checklistHast()]}
    })
    for (const part of ['<a href="b/">b</a> <mark>c</mark>', 'Assigned to ana', '<aside>n</aside>', '<h2 id="own">A'])
      expect(html).toContain(part)
    expect(html).toMatch(/<li class="task-list-item checklist-task" lang="en">/)
  })

  test('tasks that an earlier plugin adds are lifted, and those that it removes are not', () => {
    const before = {
      name: 'include',
      thematicBreak: () => ({raw: '- [/] Included [a:ana]'}),
      blockquote: (node, context) => context.removeNode(node)
    }
    for (const source of ['***', '> - [ ] Removed [a:raj]\n\n***'])
      expect(compile(source, {before, json: {tasks: true}}).data.checklistTasks).toMatchObject([
        {text: 'Included', state: 'in-progress', assignee: 'ana'}
      ])
  })

  test('fields are read as written under directives and smart punctuation', () => {
    const settings = {features: {directive: true, smartPunctuation: true}}
    const {data} = compile(lines('-- Trip', '', "- [ ] a [a:o'neil] [id:b--c] [dd:2027-03-01T10:30:00Z]"), {settings})
    expect(data.checklists).toMatchObject([
      {title: 'Trip', items: [{id: 'b--c', assignee: "o'neil", due: '2027-03-01T10:30:00Z'}]}
    ])
  })

  test('MDX keeps its exports, components and expressions', () => {
    const jsx = (type, {children, ...props}) =>
      typeof type === 'function' ? type({children, ...props}) : [children].flat().join('')
    const source = lines('export const n = 2', '', '<Box size={n}>', '  - [ ] Buy {n + 1} [a:ana]', '</Box>')
    const {default: Content} = evaluate(source, {
      jsx,
      jsxs: jsx,
      Fragment: 'fragment',
      mdastPlugins: [checklistMdast()],
      hastPlugins: [checklistHast()]
    })
    const text = Content({components: {Box: ({size, children}) => `${size}: ${children}`}})
    expect(text.replace(/\s+/g, ' ')).toBe('2: 0/1 done (0%) Buy 3 Assigned to ana ')
  })
})

test('takes the file and the front matter from the host', () => {
  const settings = {fileURL: new URL('file:///a%20b.md'), data: {astro: {frontmatter: {author: 'Ana'}}}}
  const {data} = compile('- [ ] a [dd:soon]', {json: {tasks: true}, settings})
  expect(data).toMatchObject({checklists: [{author: 'Ana'}], checklistTasks: [{file: '/a b.md'}]})
  expect(data.checklistMessages).toMatchObject([{file: '/a b.md', line: 1, ruleId: 'malformed-field'}])
  expect(compile('- [ ] a', {settings: {fileURL: new URL('virtual:a')}}).data.checklists).toHaveLength(1)
})

test('one pair of plugins serves many documents, and a box on the page finds its task', () => {
  const settings = {mdastPlugins: [checklistMdast()], hastPlugins: [checklistHast({interactive: true})]}
  const source = lines('- [ ] é 😀', '- [ ] é 😀')
  const [first, plain, again] = [source, 'a', source].map((each) => markdownToHtml(each, settings))
  expect([plain.data.checklists, again.html]).toEqual([[], first.html])
  const [, [, reference]] = first.html.matchAll(/data-checklist-task="(.*?)"/g)
  expect(setTaskDone(source, reference, true)).toBe(lines('- [ ] é 😀', '- [x] é 😀'))
})

test('nesting that Sätteri can render does not overflow the stack', () => {
  expect(compile(`${'>'.repeat(5000)} a\n\n- [ ] b\n`).html).toContain('0/1 done')
})

test('names the version that it needs to a Sätteri that has no `setField`', () => {
  const context = {source: '', data: {}}
  expect(() => checklistMdast()(context).after({type: 'root', children: []}, context)).toThrow('0.11.7 or later')
})
