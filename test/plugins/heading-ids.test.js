import {findTasks, updateSummary} from 'mdast-util-checklist'
import rehypeStringify from 'rehype-stringify'
import remarkChecklist from 'remark-checklist'
import remarkChecklistToc from 'remark-checklist-toc'
import remarkMdx from 'remark-mdx'
import remarkRehype from 'remark-rehype'
import remarkStringify from 'remark-stringify'
import {markdownToHtml} from 'satteri'
import {checklistMdast} from 'satteri-checklist'
import {expect, test} from 'vitest'
import {folder} from '../support/library.js'
import {lines, parser} from '../support/pipeline.js'
import {site} from '../support/site.js'

const options = {headingIds: true}
const page = (braces) => lines('## Checklist summary', '', `## First *week* ${braces}`, '', '- [ ] a')
const read = () => parser().use(remarkChecklist, options)

test.each(['{#one}', '{#one .wide}', '{: #one }', '{/* #one */}'])(
  '%s is the id, and no part of the title',
  (braces) => {
    const html = String(read().use([remarkChecklistToc, remarkRehype, rehypeStringify]).processSync(page(braces)))
    expect(html).toContain('<a href="#one">First <em>week</em></a>')
    expect(html).toContain('<h2 id="one">First <em>week</em><span></span></h2>')
    expect(findTasks(page(braces), options)).toMatchObject([{checklist: 'one', headings: ['First week']}])
    expect(updateSummary(page(braces), options)).toContain('[First *week*](#one)')
  }
)

test('without the option, the braces are text', () => {
  expect(findTasks(page('{#one}'))).toMatchObject([{checklist: 'first-week-one', headings: ['First week {#one}']}])
})

test('the braces are written back', () => {
  expect(String(read().use(remarkStringify).processSync(page('{#one}')))).toContain('## First *week* {#one}\n')
})

test('a heading with an id uses up no anchor', () => {
  const source = lines('## A {#one}', '- [ ] a', '## A', '- [ ] b')
  expect(findTasks(source, options).map(({checklist}) => checklist)).toEqual(['one', 'a'])
})

test.each(['{#one}', '{/* #one */}'])('a project reads %s in MDX', (braces) => {
  expect(folder({'a.mdx': page(braces)}).load(options).tasks).toMatchObject([
    {checklist: 'one', headings: ['First week']}
  ])
})

test('Docusaurus is left to give the id itself', () => {
  const processor = read().use(remarkMdx)
  const file = {value: page('\\{#one}'), data: {frontMatter: {}}}
  const [, heading, checklist] = processor.runSync(processor.parse(file), file).children
  expect([heading.data.hProperties.id, heading.children.at(-1).value, checklist.id]).toEqual([
    undefined,
    ' {#one}',
    'one'
  ])
})

test('Sätteri gives the id also on a page with no task', async () => {
  const {html} = await markdownToHtml('## Week {#one}\n', {mdastPlugins: [checklistMdast(options)]})
  expect(html.trim()).toBe('<h2 id="one">Week<span></span></h2>')
})

test('a view links to the id, and `url` gets the front matter', () => {
  const {view} = site({'a.md': `---\nslug: start\norder: 2\n---\n${page('{#one}')}`})
  const url = (_path, _file, {slug, order}) => `/${order + 1}/${slug}`
  expect(view('list', {options: {...options, url}}).values('td > a', 'href')).toEqual(['/3/start#one'])
})
