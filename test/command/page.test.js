import {resolveSettings} from 'checklist-project/internal'
import fc from 'fast-check'
import {selectAll} from 'hast-util-select'
import {expect, test} from 'vitest'
import {createConverter} from '../../packages/remark-checklist-cli/dist/page/convert.js'
import {fillLinks} from '../../packages/remark-checklist-cli/dist/page/open-links.js'
import {parseHtml, textOf} from '../support/html.js'
import {lines} from '../support/pipeline.js'

// One page, converted in this process. Whole sites are in test/slow/site.test.js.

function convert(text, {shortcuts = true, name = 'a.md', ...options} = {}) {
  const settings = {...resolveSettings({config: false, ...options}), shortcuts}
  const converter = createConverter({html: {}, language: {}, summary: {}, base: '/site'}, settings)
  const input = {name, path: `/site/${name}`, named: true, text, format: 'markdown'}
  const {html, marker, links, title, ids} = converter.convertAlone(input).content
  const urls = links.map(({url}) => url)
  return {html: fillLinks(html, marker, urls), title, ids, links: links.map(({url, place}) => [url, place?.start])}
}

test('a page is the same whether all of it or only its raw HTML goes through the HTML parser', () => {
  const tags = 'b a p div details table tr td li ul form select svg pre script style textarea h2 template'.split(' ')
  const pieces = [
    ...tags.flatMap((tag) => [`<${tag}>`, `</${tag}>`]),
    ...[
      '<!-- a -->',
      '  <!-- a\n\nb -->  ',
      '<!-- a --> b <!-- c -->',
      '<!--> a -->',
      '<!-- a --!> b -->',
      '<!-- open'
    ],
    ...['<br>', '<img src="p.png">', '<a href="b.md" name="n">', '<plaintext>', '<span id="x">x</span><form>', '<div'],
    ...['# Title', '## Task summary', 'text &amp; *more*', '[a](b.md#c)', '[a <http://b.c>](d)', '![i](p.png "t")'],
    ...['- [ ] a [dd:2027-03-01] <!-- c --> b', '- [x] a\n  <!-- c -->\n  - [ ] b', '2. a', '> quote', '***', 'a  \nb'],
    ...['```js\n\na\n```', '```\n```', '    code', '| a | b |\n|:-|-:|\n| c | d |', 'note[^1]', '[^1]: Note <!-- c -->']
  ]
  const piece = fc.tuple(fc.constantFrom(...pieces), fc.constantFrom('\n\n', '\n\n', '\n', ' ', '\r\n\r\n'))
  fc.assert(
    fc.property(fc.array(piece, {minLength: 2, maxLength: 10}), (parts) => {
      const source = parts.flat().join('')
      expect(convert(source)).toEqual(convert(source, {shortcuts: false}))
    }),
    {seed: Number(process.env.SEED ?? 1), numRuns: 300 * Number(process.env.FUZZ ?? 1)}
  )
})

test('a page with no raw HTML but comments is still sanitized', () => {
  const {html} = convert(lines('<!-- secret -->', '', '[a](javascript:alert(1)) ![b](vbscript:x)'))
  expect(html).toContain('<a>a</a> <img alt="b">')
  expect(html).not.toContain('secret')
})

test('HTML that is nested too deeply gets a message that names the cause', () => {
  expect(() => convert('<div>'.repeat(10_000))).toThrow('nested this deeply')
})

test('a definition is found wherever it stands', () => {
  const {links} = convert(
    lines('[a] [b] [c] [^n]', '', '> [a]: 1.md', '', '- [ ] x', '', '  [b]: 2.md', '', '[^n]: [c]: 3.md')
  )
  expect(links.map(([url]) => url)).toEqual(['1.md', '2.md', '3.md'])
})

test.each([
  ['- [ ] a', '001-login/tasks'],
  ['No tasks', '001-login/tasks'],
  ['- [ ] a\n\n# Login', 'Login'],
  ['---\ntitle: Login\n---\n- [ ] a', 'Login'],
  ['## Login\n\n- [ ] a', 'Login']
])('the title of %j is %j', (source, expected) => {
  const {html, title} = convert(source, {name: '001-login/tasks.md'})
  expect(title).toBe(expected)
  expect(html).not.toContain('Default Tasklist')
})

test.each([
  ['[[Garden]]', ['Garden', 'Garden']],
  ['- [ ] See [[Notes/My Garden#The Plan|the plan]] 📅 2027-03-01', ['the plan', 'Notes/My%20Garden#The%20Plan']],
  ['[[Garden#Plan#Steps]]', ['Garden > Plan > Steps', 'Garden#Plan%23Steps']],
  ['[[#^a1]]', ['^a1', '#%5Ea1']],
  ['| a |\n|-|\n| [[Garden\\|plan]] |', ['plan', 'Garden']],
  ['**[[__init__ & <3]]**', ['__init__ & <3', '__init__%20%26%20%3C3']],
  ['[[javascript:alert(1)]]', ['javascript:alert(1)', 'javascript%3Aalert(1)']],
  ['![[Garden]]', ['Garden', 'Garden']],
  ['\\[[Garden]] and [[Garden]]', ['Garden', 'Garden']],
  ['`[[Garden]]` \\[\\[Garden]] [[]] [[|]] %%[[Garden]]%%']
])('the wiki links of %j', (source, ...expected) => {
  const page = parseHtml(convert(source, {dialects: ['obsidian']}).html)
  expect(selectAll('a', page).map((link) => [textOf(link), link.properties.href])).toEqual(expected)
})

test('an embedded image has its size and text, a paragraph its block id, and other Markdown has neither', () => {
  const source = lines('![[p.png|100x50]] ![[q.JPG|A cat|80]] 2^8 ^Here', '', '*a*^b')
  const {html, ids} = convert(source, {dialects: ['obsidian']})
  expect(selectAll('img', parseHtml(html)).map(({properties}) => properties)).toEqual([
    {src: 'p.png', alt: 'p.png', width: 100, height: 50},
    {src: 'q.JPG', alt: 'A cat', width: 80}
  ])
  expect([...ids]).toEqual(['^here'])
  expect(convert(source).html).toContain('![[p.png|100x50]] ![[q.JPG|A cat|80]] 2^8 ^Here')
})

test("GitHub's alerts get a title, and keep their text", () => {
  const {html} = convert('> [!TIP]\n> Ask **first**.\n\n> [!TODO]\n> Later\n\n> [!NOTE] Own title\n> Text')
  expect(html).toMatch(/class="markdown-alert markdown-alert-tip".*Tip<\/p>.*Ask <strong>first/s)
  expect(html).toMatch(/\[!TODO]\sLater/)
  expect(html).toMatch(/Own title\sText/)
})
