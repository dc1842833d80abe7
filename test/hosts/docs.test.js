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

test.each(blocks.filter(({path}) => path))('a snippet is in $path', ({path, code}) => {
  expect(read(path)).toContain(code)
})

test.each([
  ['Astro', 'starlight', 'astro'],
  ['Starlight', 'starlight', '@astrojs/starlight'],
  ['Astro', 'astro', 'astro'],
  ['Docusaurus', 'docusaurus', '@docusaurus/core'],
  ['Rspress', 'rspress', '@rspress/core'],
  ['react-markdown', 'react', 'react-markdown']
])('the version of %s is that of its example', (host, example, name) => {
  const {dependencies} = JSON.parse(read(`../examples/${example}/package.json`))
  expect(text + read('../packages/checklist-site/readme.md')).toMatch(
    new RegExp(`examples/${example}\\).* ${host} ${dependencies[name]}[ ,]`)
  )
})
