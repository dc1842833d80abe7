import {readFileSync} from 'node:fs'
import {createRequire} from 'node:module'
import fc from 'fast-check'
import rehypeChecklist from 'rehype-checklist'
import rehypeChecklistCore from 'rehype-checklist/core'
import rehypeStringify from 'rehype-stringify'
import remarkChecklist from 'remark-checklist'
import remarkChecklistCore from 'remark-checklist/core'
import remarkChecklistJson from 'remark-checklist-json'
import remarkChecklistToc from 'remark-checklist-toc'
import remarkRehype from 'remark-rehype'
import remarkStringify from 'remark-stringify'
import {expect, test} from 'vitest'
import {checkReached, document} from '../support/arbitraries.js'
import {lines, parser} from '../support/pipeline.js'

const html = {today: '2027-03-02', interactive: true}
const toProcessor = (remark, rehype, options) =>
  parser().use(remark, options).use(remarkRehype).use(rehype, html).use(rehypeStringify)
const core = toProcessor(remarkChecklistCore, rehypeChecklistCore)

/** The JSON plugin gets the lifted tree in a processor of its own, as it would bring all features to this one. */
function resultOf(remark, rehype, options, value) {
  const file = toProcessor(remark, rehype, options).processSync(value)
  const lifter = parser().use(remark, options)
  const tree = lifter.runSync(lifter.parse(value), value)
  const lifted = JSON.stringify(tree)
  let checklists
  parser()
    .use(remarkChecklistJson)
    .run(tree, value, (_, __, {data}) => {
      checklists = data.checklists
    })
  return {html: String(file), messages: file.messages.map(String), lifted, checklists}
}

test('the core and the full plugins give the same tree, HTML, JSON and messages for our own syntax', () => {
  const options = fc.record(
    {
      boxless: fc.boolean(),
      gfmOnly: fc.boolean(),
      headingIds: fc.boolean(),
      boxes: fc.constant({x: 'cancelled', '>': 'open'})
    },
    {requiredKeys: []}
  )
  checkReached(0.4, 150, document, options, (value, given, reach) => {
    if (/[`~]{3}tick|^title:/im.test(value)) return
    const expected = resultOf(remarkChecklist, rehypeChecklist, given, value)
    if (expected.checklists.length > 0) reach()
    expect(resultOf(remarkChecklistCore, rehypeChecklistCore, given, value)).toEqual(expected)
  })
})

/** All of our modules that an entry imports, whether a bundler would keep them or not, and the names of other packages. */
function importsOf(path, found = new Set()) {
  if (found.has(path)) return found
  found.add(path)
  for (const [, name] of readFileSync(path, 'utf8').matchAll(/^(?:import|export) [^;]*?from '([^']+)'/gm)) {
    if (name.startsWith('.') || name.includes('checklist')) importsOf(createRequire(path).resolve(name), found)
    else found.add(name)
  }
  return found
}

test('the core imports no feature', () => {
  const featuresOf = (...entries) => {
    const all = entries.flatMap((entry) => [...importsOf(createRequire(import.meta.url).resolve(entry))])
    const feature = /(?<=dist[\\/])(?:features|dialects|tick|write|persist|edit)(?=[\\/])|^js-yaml$/
    return [...new Set(all.flatMap((path) => feature.exec(path) ?? []))].sort()
  }
  expect(featuresOf('remark-checklist/core', 'rehype-checklist/core')).toEqual([])
  expect(featuresOf('remark-checklist', 'rehype-checklist')).toEqual([
    'dialects',
    'features',
    'js-yaml',
    'persist',
    'tick',
    'write'
  ])
})

const fence = lines('```tick', '- [ ] A', '```')
const titled = lines('---', 'title: Trip', '---', '', '- [ ] A')

test.each([
  [
    '`dialects`',
    () =>
      parser()
        .use(remarkChecklistCore, {dialects: ['github']})
        .freeze()
  ],
  ['`lift: false`', () => parser().use(remarkChecklistCore, {lift: false}).freeze()],
  ['`persist`', () => rehypeChecklistCore({persist: true})],
  ['`tick`', () => core.processSync(fence)],
  ['`file.data.matter`', () => core.processSync(titled)],
  ['Markdown', () => parser().use(remarkChecklistCore).use(remarkStringify).processSync('- [ ] A')]
])('the core names the full plugin for %s', (cause, attempt) => {
  expect(attempt).toThrow(new RegExp(`${cause}.*use the full plugin \`re\\w+-checklist\`$`))
})

test('the core takes the title from parsed front matter, and needs none for tasks under a heading', () => {
  expect(String(core.processSync({value: titled, data: {matter: {title: 'Trip'}}}))).toContain(
    'data-checklist-id="trip"'
  )
  expect(String(core.processSync(titled.replace('- [', '# Bags\n\n- [')))).toContain('data-checklist-id="bags"')
})

test('a plugin that has all features shares them with the core, in any order and in a copy of the processor', () => {
  for (const plugins of [
    [remarkChecklistCore, remarkChecklistToc],
    [remarkChecklistToc, remarkChecklistCore]
  ]) {
    const processor = parser().use(plugins).use(remarkStringify).freeze()
    for (const each of [processor, processor()]) expect(String(each.processSync(fence)).trim()).toBe(fence.trim())
  }
})
