import {execFileSync} from 'node:child_process'
import {writeFile} from 'node:fs/promises'
import {join} from 'node:path'
import {build} from 'rolldown'
import {afterAll, beforeAll, expect, test} from 'vitest'
import {browse} from './support/browser.js'
import {buildExample, createFolder} from './support/example.js'
import {tickable} from './support/page.js'

// A site that React renders on the server, hydrates, and navigates while it reuses the elements of the last page.
const files = {
  'site.js': String.raw`
    import {createElement as h, useEffect, useState} from 'react'
    import Markdown from 'react-markdown'
    import rehypeChecklist from 'rehype-checklist'
    import remarkChecklist from 'remark-checklist'
    import remarkChecklistToc from 'remark-checklist-toc'

    const pages = {
      '/one.html': '## Task summary\n## One\n- [ ] A\n- [ ] B [after:1]\n- [x] C',
      '/two.html': '## Task summary\n## Two\n- [ ] A\n- [ ] D [a:ana]\n- [ ] E'
    }

    // Takes long enough that React hands control back to the browser in the middle of hydrating.
    function Slow() {
      for (const end = Date.now() + 20; Date.now() < end; );
    }

    export function Site({first}) {
      const [path, setPath] = useState(first)
      const [renders, setRenders] = useState(0)
      useEffect(() => void document.body.classList.add('hydrated'), [])
      const go = (next) => {
        history.pushState({}, '', next)
        setPath(next)
      }
      const plugins = {remarkPlugins: [remarkChecklist, remarkChecklistToc], rehypePlugins: [[rehypeChecklist, {persist: true}]]}
      return h(
        'main',
        {},
        Object.keys(pages).map((next) => h('button', {key: next, onClick: () => go(next)}, next)),
        h('button', {onClick: () => setRenders(renders + 1)}, 'Render'),
        Array.from({length: 10}, (_, key) => h(Slow, {key})),
        h(Markdown, plugins, pages[path])
      )
    }`,
  'browser.js': `
    import 'rehype-checklist/client'
    import {createElement, startTransition} from 'react'
    import {hydrateRoot} from 'react-dom/client'
    import {Site} from './site.js'
    startTransition(() => void hydrateRoot(document.getElementById('root'), createElement(Site, {first: location.pathname})))`,
  'server.js': `
    import {createElement} from 'react'
    import {renderToString} from 'react-dom/server'
    import 'rehype-checklist/client'
    import {Site} from './site.js'
    process.stdout.write(renderToString(createElement(Site, {first: '/one.html'})))`
}

const cleanups = []
let open

beforeAll(async () => {
  const cwd = await buildExample('react', await createFolder(cleanups), files)
  const body = execFileSync(process.execPath, ['server.js'], {cwd})
  await writeFile(
    join(cwd, 'dist/one.html'),
    `<div id="root">${body}</div><script type="module" src="/site.js"></script>`
  )
  const transform = {define: {'process.env.NODE_ENV': '"production"'}}
  await build({cwd, input: 'browser.js', platform: 'browser', transform, output: {file: join(cwd, 'dist/site.js')}})
  open = await browse(join(cwd, 'dist'), cleanups)
})

afterAll(async () => {
  for (const cleanup of cleanups.toReversed()) await cleanup()
})

const ready = `.hydrated ${tickable}`
const box = (page, name) => page.getByRole('checkbox', {name, exact: true})
const press = (page, name) => page.getByRole('button', {name}).click()
const stateOf = (page) =>
  page.evaluate(() => [
    [...document.querySelectorAll('input')].map(({checked}) => (checked ? 'x' : '.')).join(''),
    document.querySelector('h2 + p').textContent,
    [...document.querySelectorAll('.checklist-badge:not([hidden])')].map(({textContent}) => textContent).join()
  ])

test('stored ticks cause no error in hydration, and outlast a new render', async () => {
  const page = await open('/one.html', {ready})
  expect(await stateOf(page)).toEqual(['..x', 'Total: 1/3 (33%)', 'Blocked,After: A'])
  await box(page, 'A').check()
  await box(page, 'B').check()
  await box(page, 'C').uncheck()
  await page.reload()
  await page.locator(ready).first().waitFor()
  expect(await stateOf(page)).toEqual(['xx.', 'Total: 2/3 (66%)', 'After: A'])
  await press(page, 'Render')
  await expect.poll(() => stateOf(page)).toEqual(['xx.', 'Total: 2/3 (66%)', 'After: A'])
})

test('each page has its own ticks after client-side navigation', async () => {
  const page = await open('/one.html', {ready})
  await box(page, 'A').check()
  await press(page, '/two.html')
  await expect.poll(() => stateOf(page)).toEqual(['...', 'Total: 0/3 (0%)', 'Assigned to ana'])
  await box(page, 'D').check()
  await press(page, '/one.html')
  await expect.poll(() => stateOf(page)).toEqual(['x.x', 'Total: 2/3 (66%)', 'After: A'])
  await press(page, 'Reset')
  expect(await stateOf(page)).toEqual(['..x', 'Total: 1/3 (33%)', 'Blocked,After: A'])
  await press(page, '/two.html')
  await expect.poll(() => stateOf(page)).toEqual(['.x.', 'Total: 1/3 (33%)', 'Assigned to ana'])
})
