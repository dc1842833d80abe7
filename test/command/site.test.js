import {existsSync, readFileSync, symlinkSync} from 'node:fs'
import {fileURLToPath, pathToFileURL} from 'node:url'
import {select, selectAll} from 'hast-util-select'
import {expect, test} from 'vitest'
import {project} from '../support/command.js'
import {parseHtml, textOf} from '../support/html.js'

/** Follow each link and image of each page. Gives `page: text → file#fragment` for all, and fails on a dead one. */
function followAll({path, list, read}, folder) {
  const root = pathToFileURL(path(`${folder}/`)).href
  return list(folder)
    .filter((name) => name.endsWith('.html'))
    .flatMap((name) =>
      selectAll('[href], [src], [srcset]', parseHtml(read(`${folder}/${name}`))).flatMap((node) => {
        const {href, src, srcSet, alt} = node.properties
        const urls = srcSet
          ? [String(srcSet).split(',')].flat().map((entry) => entry.trim().split(' ')[0])
          : [href ?? src]
        return urls.flatMap((written) => {
          const url = new URL(written, pathToFileURL(path(`${folder}/${name}`)))
          if (url.protocol !== 'file:') return []
          expect(url.href.startsWith(root) && existsSync(fileURLToPath(url)), `${name}: ${written}`).toBe(true)
          if (url.hash) {
            const ids = selectAll('[id]', parseHtml(readFileSync(fileURLToPath(url), 'utf8'))).map(
              ({properties}) => properties.id
            )
            expect(ids, `${name}: ${written}`).toContain(decodeURIComponent(url.hash.slice(1)))
          }
          return `${name}: ${alt ?? textOf(node)} → ${decodeURIComponent(url.href.slice(root.length))}`
        })
      })
    )
}

test('every link, image and attachment of a folder works', () => {
  const site = project({
    'checklist.config.json': '{"summary": {"prefix": "user-content-"}}',
    'in/a.md': [
      '# A\n\n## Checklist summary\n\n## Work\n',
      '- [ ] First [after:z/last.md#a.b] [attach:cv](files/r%C3%A9sum%C3%A9.pdf)',
      '- [ ] Own [id:own]\n',
      '[heading](<z/last.md#über-uns>) [task](z/last.md#a.b) [bare](z/last) [folder](z/) [root](/in/z/last.md?x=1)',
      '[odd](z/50%25%20%231.md) [tick](z/last.tick) [home](.) [web](https://example.com/a.md) [by name][ref]\n',
      '![picture](img/p.png) <a href="z/last.md">raw</a> <picture><source srcset="img/p.png 1x, img/q.png 2x"></picture>\n',
      '[ref]: files/data.json'
    ].join('\n'),
    'in/z/last.md':
      '# Über uns\n\n[id:us]\n\n- [ ] Twin [id:a-b]\n- [ ] Last [id:a.b]\n- [ ] Back [after:own]\n\n![up](../img/p.png)',
    'in/z/last.tick': '- a',
    'in/z/README.md': 'No tasks',
    'in/z/50% #1.md': '# Odd',
    'in/img/p.png': Buffer.from([0x89, 0xff, 0]),
    'in/img/q.png': 'q',
    'in/img/unused.png': '',
    'in/files/résumé.pdf': 'pdf',
    'in/files/data.json': '{}'
  })
  expect(site.run('html in --out site')).toEqual({status: 0, stdout: '', stderr: ''})
  const links = followAll(site, 'site')
  expect(links).toEqual(
    expect.arrayContaining([
      'a.html: Work → a.html#work',
      expect.stringMatching(/^a.html: After: Last → z\/last.html#checklist-.*-a-b-1$/),
      expect.stringMatching(/^a.html: task → z\/last.html#checklist-.*-a-b-1$/),
      expect.stringMatching(/^a.html: Attachment: .* → files\/résumé.pdf$/),
      'a.html: heading → z/last.html#über-uns',
      'a.html: bare → z/last.html',
      'a.html: folder → z/README.html',
      'a.html: root → z/last.html?x=1',
      'a.html: odd → z/50% #1.html',
      'a.html: tick → z/last-1.html',
      'a.html: home → index.html',
      'a.html: by name → files/data.json',
      'a.html: raw → z/last.html',
      'a.html:  → img/q.png',
      'z/last.html: After: Own → a.html#checklist-work-own',
      'z/last.html: up → img/p.png',
      'index.html: Own → a.html#checklist-work-own'
    ])
  )
  const pages = site.list('site').filter((name) => name.endsWith('.html') && name !== 'index.html')
  for (const page of pages)
    expect(links.some((link) => link.startsWith('index') && link.endsWith(`→ ${page}`))).toBe(true)
  expect([...site.read('site/img/p.png', null)]).toEqual([0x89, 0xff, 0])
  expect(site.list('site/img')).toEqual(['p.png', 'q.png'])
})

test('an image is copied from above the pages, and from nowhere outside the folder', () => {
  const site = project({
    'in/deep/a.md':
      '![a](../p.png) ![b](../../secret.png) ![c](../link.png) ![d](../up/secret.png) [e](../draft.md) [f](gone.md)',
    'in/p.png': 'p',
    'in/draft.md': 'draft',
    'checklist.config.json': '{"files": ["in"], "ignore": ["in/draft.md"]}',
    'secret.png': 'secret'
  })
  symlinkSync('../secret.png', site.path('in/link.png'))
  symlinkSync('..', site.path('in/up'))
  const {status, stderr} = site.run('html --out site')
  expect([status, site.list('site')]).toEqual([0, ['a.html', 'index.html', 'p.png']])
  expect(site.read('site/a.html')).toContain('src="p.png"')
  expect(stderr.match(/(?<=link to `)[^`]+/g)).toEqual([
    '../../secret.png',
    '../link.png',
    '../up/secret.png',
    '../draft.md',
    'gone.md'
  ])
})

test('writes over no image and no index that it did not make', () => {
  const {run, read, list} = project({
    'a.md': '![a](p.png) ![b](sub/p.png)',
    'p.png': 'one',
    'sub/p.png': 'two',
    'index.html': 'mine'
  })
  expect(run('html . --out .')).toMatchObject({status: 0, stderr: expect.stringContaining('Kept')})
  expect([read('index.html'), list()]).toEqual(['mine', ['a.html', 'a.md', 'index.html', 'p.png', 'sub/p.png']])
  expect(run('html . --out sub')).toMatchObject({status: 2, stderr: expect.stringContaining('it is an input')})
  expect(read('sub/p.png')).toBe('two')
})

test('the index is refreshed, and yields to an input of its name', () => {
  const {run, read, write, list} = project({'in/a.md': '- [ ] One'})
  run('html in --out site')
  write('in/a.md', '- [ ] Two')
  run('html in --out site')
  expect(read('site/index.html')).toContain('Two')
  write('in/index.md', '# Home')
  run('html in --out site')
  expect([list('site'), read('site/index.html')]).toEqual([
    ['a.html', 'index.html'],
    expect.stringContaining('<title>Home')
  ])
})

test('one page knows of tasks in other files, and prints only warnings', () => {
  const {run} = project({
    'a.md':
      '- [ ] A [after:b.md#b]\n  - [ ] Part\n- [ ] B [after:b.md#none]\n- [ ] C [id:c] [after:b.md#c]\n- [ ] [a:ana]\n- [/] D\n- [ ] E [after:b.md#e]',
    'b.md': '- [ ] The other [id:b]\n- [ ] Round [id:c] [after:a.md#c]\n- [x] Finished [id:e]'
  })
  const {stdout, stderr} = run('html a.md')
  const page = parseHtml(stdout)
  expect(selectAll('.checklist-blocked > label', page).map(textOf)).toEqual(['A', 'Part'])
  expect(textOf(select('span.checklist-badge-after', page))).toBe('After: The other')
  expect(selectAll('a', page)).toEqual([])
  expect(stderr.match(/\S+(?= +checklist$)/gm)).toEqual(['unknown-after', 'dependency-cycle'])
})
