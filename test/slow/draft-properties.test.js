import fc from 'fast-check'
import {expect, test} from 'vitest'
import {check} from '../support/arbitraries.js'
import {project} from '../support/command.js'
import {lines} from '../support/pipeline.js'

const pick = (...values) => fc.constantFrom(...values)
const marks = pick(['draft', true], ['Draft', true], ['publish', false], ['PUBLISHED', false], ['unlisted', true])
const forms = pick(
  (key, value) => `---\ntitle: Secret title\n${key}: ${value}\n---`,
  (key, value) => `---yaml\r\n  title: Secret title\r\n  ${key}: ${value}\r\n---`,
  (key, value) => `\n---\ntitle: Secret: [title\n${key}: ${value}\n---`,
  (key, value) => `---json\n{"title": "Secret title", "${key}": ${value}}\n---`,
  (key, value) => `+++\ntitle = "Secret title"\n${key} = ${value}\n+++`,
  (key, value) => `{\n  "title": "Secret title",\n  "${key}": ${value}\n}`
)
const operands = pick(
  ['src'],
  ['.'],
  ['src/*.md'],
  ['src/home.md', 'src/news.md', 'src/offer.md'],
  ['src/offer.md', 'src/home.md'],
  ['src', 'src/offer.md'],
  ['./src/../src/offer.md', 'src/news.md', 'missing.md'],
  ['src/home.md'],
  []
)
const body = lines(
  '# Secret heading',
  '',
  '- [ ] Secret task [id:buy] [a:secretary] [tags:secrets] [dd:2020-01-01]',
  '',
  '  Secret note',
  '- [x] Secret step [after:news]'
)
const views = ['list --notes', 'status', 'status --by assignee', 'status --by tag', 'graph', 'list offer.md']
const home = [
  ...[...views, 'dashboard'].map((words) => lines('```checklist', words, '```')),
  ...views.map((words) => lines(`<!-- checklist: ${words} -->`, '<!-- /checklist -->'))
].join('\n')

test('no word of a draft reaches a site, however the files are named', () => {
  const meddling = pick(
    (text) => text,
    (text) => text.replace(/<!-- checklist-sum.*\n/g, ''),
    (text) => text.replace(/\|\n\n/g, '|\n| Mine |\n\n').replace('flowchart LR\n', '$&  mine\n')
  )
  check(25, marks, forms, operands, meddling, fc.boolean(), ([key, value], form, paths, meddle, hasConfig) => {
    const site = project({
      'src/offer.md': body,
      'src/news.md': '- [ ] Announce [id:news] [after:buy] [attach:terms](offer.md)\n',
      'src/home.md': home,
      ...((hasConfig || paths.length === 0) && {'checklist.config.json': '{"files": ["src"]}'})
    })
    // The views are written while the file is still public.
    site.run('summary src --write')
    expect(site.read('src/home.md')).toContain('Secret task')
    site.write('src/home.md', meddle(site.read('src/home.md')))
    site.write('src/offer.md', `${form(key, value)}\n\n${body}`)
    site.run(['html', ...paths, '--out', 'site'])

    const pages = site.list('site').filter((name) => key !== 'unlisted' || !name.endsWith('offer.html'))
    expect(pages.length).toBeGreaterThan(0)
    expect(pages.filter((name) => /secret/i.test(site.read(`site/${name}`)))).toEqual([])
  })
})
