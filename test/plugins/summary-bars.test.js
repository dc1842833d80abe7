import {selectAll} from 'hast-util-select'
import {updateSummary} from 'mdast-util-checklist'
import {checklistSchema} from 'rehype-checklist'
import rehypeSanitize from 'rehype-sanitize'
import rehypeSlug from 'rehype-slug'
import remarkChecklistToc from 'remark-checklist-toc'
import {markdownToHtml} from 'satteri'
import {checklistHast, checklistMdast} from 'satteri-checklist'
import {expect, test} from 'vitest'
import {parseHtml} from '../support/html.js'
import {lines, render} from '../support/pipeline.js'

const plan = (heading) =>
  lines(
    `## ${heading}`,
    '',
    '## Build',
    '',
    '- [x] A',
    '- [ ] B',
    '',
    '### Later',
    '',
    '- [ ] C',
    '',
    '## Notes',
    '',
    '- Rain: 1/2 (50%)'
  )
const barsOf = (html, key = 'value') =>
  selectAll('.checklist-summary progress', parseHtml(html)).map(
    ({properties}) => `${properties[key]}/${properties.max}`
  )

const addAnchors = () => (tree) => {
  for (const node of selectAll('h2, h3', tree))
    node.children.push({
      type: 'element',
      tagName: 'a',
      properties: {href: `#${node.properties.id}`},
      children: [{type: 'text', value: '¶'}]
    })
}

const summaries = {
  'that the plugin makes': [plan('Stand'), {after: [[remarkChecklistToc, {heading: 'Stand'}]]}],
  'that was written beforehand': [updateSummary(plan('Checklist summary')), {}]
}

test.each(Object.keys(summaries))('a summary %s has bars, which follow ticks beside heading anchors', (name) => {
  const [source, options] = summaries[name]
  const between = [rehypeSlug, addAnchors]
  const last = [[rehypeSanitize, checklistSchema]]
  expect(barsOf(render(source, {...options, between, last}).html)).toEqual(['1/3', '0/1'])
  const {html} = render(source, {...options, between, last, html: {persist: true}})
  expect(barsOf(html, 'dataChecklistCount').map((names) => names.split(',').length)).toEqual([3, 1])
})

test('a summary has bars in Sätteri', async () => {
  const {html} = await markdownToHtml(plan('Stand'), {
    mdastPlugins: [checklistMdast({summary: {heading: 'Stand'}})],
    hastPlugins: [checklistHast()]
  })
  expect(barsOf(html)).toEqual(['1/3', '0/1'])
})
