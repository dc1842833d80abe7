import {readFileSync} from 'node:fs'
import {expect, test} from 'vitest'

const page = new URL('../../docs/integrations.md', import.meta.url)
const read = (path) => readFileSync(new URL(path, page), 'utf8')
const text = read(page)
const blocksOf = (markdown) =>
  [...markdown.matchAll(/(?:From \[.*\]\((.+)\):\n\n)?```\w+\n([\s\S]*?)```/g)].map(([, path, code]) => ({
    path,
    code
  }))
const blocks = blocksOf(text)

test.each([...blocks, ...blocksOf(read('sites.md'))].filter(({path}) => path))(
  'a snippet is in $path',
  ({path, code}) => {
    expect(read(path)).toContain(code)
  }
)

// The blocks with `file=` are recipes, which `recipes.test.js` builds.
test('the one other snippet gives newer Astro the same plugins', () => {
  const others = blocks.filter(({path}) => !path)
  const plugins = (code) => code.replace(/\s+/g, ' ').match(/remarkPlugins: .*rehypePlugins: [^\]]*/g)
  expect(others).toHaveLength(1)
  expect(others[0].code).toContain('processor: unified(')
  expect(plugins(others[0].code)).toEqual(plugins(read('../examples/astro/astro.config.js')))
})

test.each([
  ['Astro', 'starlight', 'astro'],
  ['Starlight', 'starlight', '@astrojs/starlight'],
  ['Astro', 'astro', 'astro'],
  ['Docusaurus', 'docusaurus', '@docusaurus/core'],
  ['react-markdown', 'react', 'react-markdown']
])('the version of %s is that of its example', (host, example, name) => {
  const {dependencies} = JSON.parse(read(`../examples/${example}/package.json`))
  expect(text).toMatch(new RegExp(`examples/${example}\\).* ${host} ${dependencies[name]}[ ,]`))
})
