import {readFileSync} from 'node:fs'
import {createRequire} from 'node:module'
import {gzipSync} from 'node:zlib'
import {select, selectAll} from 'hast-util-select'
import rehypeChecklist from 'rehype-checklist'
import rehypeStringify from 'rehype-stringify'
import {build} from 'rolldown'
import {unified} from 'unified'
import {expect, test} from 'vitest'
import {lines, render} from '../support/pipeline.js'

// What the script does with a page is tested in a browser, in test/hosts/persist.test.js.

const html = {persist: true}
const clients = [
  'rehype-checklist/client',
  'remark-checklist-suite/client',
  'remark-checklist-suite/rehype-checklist/client'
]

test('the script is one file of at most 3 kB gzipped, before any minifier', () => {
  const script = readFileSync(createRequire(import.meta.url).resolve('rehype-checklist/client'), 'utf8')
  expect(script).not.toMatch(/\bimport\b|<\/script/)
  expect(gzipSync(script).length).toBeLessThanOrEqual(3000)
})

test.each(clients)('%s loads on a server, and a bundler keeps it', async (name) => {
  expect(Object.keys(await import(createRequire(import.meta.url).resolve(name)))).toEqual([])
  const entry = {
    name: 'entry',
    resolveId: (id) => (id === 'entry' ? id : undefined),
    load: (id) => (id === 'entry' ? `import '${name}'` : undefined)
  }
  const {output} = await build({input: 'entry', plugins: [entry], platform: 'browser', write: false})
  expect(output[0].code).toContain('localStorage')
})

test('the keys that browsers have stored stay the same', () => {
  const {tree} = render(lines('# Trip', '- [x] Pack [id:pack] [dd:2027-03-01]'), {html})
  expect(select('input', tree).properties.dataChecklistTick.replace(/^\w+ /, '')).toBe(
    'done jm10ebce,h40t0upj,n10xjq07,ts05uc5p,3e0mjuj9,v30ytysw,p7131so8'
  )
})

test('boxes stay disabled until the script runs, and a cancelled one is not marked', () => {
  const {tree} = render(lines('- [ ] a', '- [-] b'), {html})
  expect(selectAll('input[disabled]', tree)).toHaveLength(2)
  expect(selectAll('[data-checklist-tick]', tree)).toHaveLength(1)
  expect(selectAll('button[hidden]', tree)).toHaveLength(1)
})

test('a page with nothing to tick gets no button', () => {
  for (const source of ['# A', '- [-] a']) expect(select('button', render(source, {html}).tree)).toBeUndefined()
})

test('counts under the summary heading that are not those of the tasks do not follow', () => {
  const source = lines('## Task summary', 'Last year: 3/9 (33%)', '', 'Total: 0/1 (0%)', '## A', '- [ ] a')
  const following = selectAll('p:not([class]) > [data-checklist-count]', render(source, {html}).tree)
  expect(following.map(({children}) => children[0].value)).toEqual(['0/1 (0%)'])
})

test('the attributes of a blocked group grow with its size, not with the square of it', () => {
  const sizeFor = (count) => render(`- [ ] a\n- Group [after:1]\n${'  - [ ] b\n'.repeat(count)}`, {html}).html.length
  expect(sizeFor(400) / sizeFor(200)).toBeLessThan(2.1)
})

test('rendering twice changes nothing', () => {
  const once = render(lines('## Task summary', 'Total: 0/2 (0%)', '## A', '- [ ] a', '- [ ] b [after:1]'), {html})
  const again = unified().use(rehypeChecklist, html).use(rehypeStringify)
  expect(again.stringify(again.runSync(once.tree))).toBe(once.html)
})

test('`persist` and `interactive` exclude each other', () => {
  expect(() => rehypeChecklist({persist: true, interactive: true})).toThrow('expected one of them')
})
