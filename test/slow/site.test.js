import {existsSync, readFileSync, rmSync, symlinkSync} from 'node:fs'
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

const deadLinks = (stderr) => stderr.match(/(?<=link to `)[^`]+/g) ?? []

test('each page links back to the index, which may be a page of the author', () => {
  const site = project({'in/a.md': '- [ ] a', 'in/deep/b.md': '# B'})
  site.run('html in --out site')
  expect(followAll(site, 'site').filter((link) => !link.startsWith('index'))).toEqual([
    'a.html: Dashboard → index.html',
    'deep/b.html: Dashboard → index.html'
  ])
  site.write('in/index.md', '# <Home> & more')
  site.run('html in --out site')
  expect(followAll(site, 'site')).toEqual(['a.html: & more → index.html', 'deep/b.html: & more → index.html'])
  site.run('html in/a.md --out alone')
  expect(followAll(site, 'alone')).toEqual([])
})

test('a file with no title is named by its path, on its page and in the index', () => {
  const {run, read} = project({'specs/001-login/tasks.md': '- [ ] a'})
  run('html specs --out site')
  expect(textOf(select('h1', parseHtml(read('site/tasks.html'))))).toBe('001-login/tasks')
  expect(textOf(select('body', parseHtml(read('site/index.html'))))).toMatch(/001-login\/tasks(?!\.md)/)
  expect(read('site/index.html')).not.toContain('Default Tasklist')
  expect(run('html specs/001-login/tasks.md').stdout).toContain('<title>specs/001-login/tasks</title>')
})

test('a fragment finds a heading by its text, and one that leads nowhere is a dead link', () => {
  const site = project({
    'in/a.md':
      '## Own Part\n\n[a](b.md#My%20Plan) [b](#Own-Part) [c](b.md#t) [d](b.md#user-content-my-plan) [e](b.md#raw)',
    'in/b.md': '## My Plan\n\n<i id="raw"></i>\n\n- [ ] T [id:t]'
  })
  expect(site.run('html in --out site --prefix p-').stderr).toBe('')
  expect(followAll(site, 'site')).toEqual(
    expect.arrayContaining([
      'a.html: a → b.html#my-plan',
      'a.html: b → a.html#own-part',
      'a.html: c → b.html#p-my-plan-t',
      'a.html: d → b.html#my-plan',
      'index.html: T → b.html#p-my-plan-t'
    ])
  )
  site.write('in/f.svg', '')
  site.write('in/a.md', '[a](b.md#nope) [b](#gone) [c](#) [d](b.md#top) [e](f.svg#part) [f](b.md#:~:text=My)')
  expect(deadLinks(site.run('html in --out site').stderr)).toEqual(['b.md#nope', '#gone'])
  expect(site.read('site/a.html')).toContain('href="b.html#nope"')
})

test('the links of a vault', () => {
  const site = project({
    'v/.obsidian/app.json': '{}',
    'v/Daily/a.md': [
      '[[garden]] [[Garden#What? Now: 2|now]] [[Garden#^Tip|tip]] [[Garden#^job|job]] [[Old/Garden|old]] [[v1.2 notes]]',
      '[root](Notes/Garden.md) [name](Garden.md) ![[p.png]] ![[guide.pdf]] [[Notes]] [[Same]]\n',
      '- [ ] Wait [after:sow]'
    ].join('\n'),
    'v/Daily/Sub/Same.md': '',
    'v/Notes/Same.md': '',
    'v/Notes/Garden.md': '## What | Now: #2\n\nWater it. ^tip\n\n- [ ] Sow [[Seeds|the seeds]] 🆔 sow ^job',
    'v/Archive/Old/Garden.md': '',
    'v/Archive/Notes.md': '',
    'v/Archive/Seeds.md': '',
    'v/Archive/v1.2 notes.md': '',
    'v/files/p.png': 'p',
    'v/files/guide.pdf': 'pdf'
  })
  expect(site.run('html v --out site --dialect obsidian').stderr).toBe('')
  const links = followAll(site, 'site').filter((link) => link.startsWith('Daily/a.html'))
  expect(links.map((link) => link.slice('Daily/a.html: '.length))).toEqual([
    'Dashboard → index.html',
    'garden → Notes/Garden.html',
    'now → Notes/Garden.html#what--now-2',
    'tip → Notes/Garden.html#^tip',
    'job → Notes/Garden.html#^job',
    'old → Archive/Old/Garden.html',
    'v1.2 notes → Archive/v1.2 notes.html',
    'root → Notes/Garden.html',
    'name → Notes/Garden.html',
    'p.png → files/p.png',
    'guide.pdf → files/guide.pdf',
    'Notes → Archive/Notes.html',
    'Same → Daily/Sub/Same.html',
    'After: Sow the seeds → Notes/Garden.html#checklist-what--now-2-sow'
  ])

  site.write('v/.trash/gone.png', '')
  site.write('v/Daily/a.md', '[[Nothing]] ![[gone.png]] [[Garden#Nope]] [[../Garden]]')
  expect(deadLinks(site.run('html v --out site --dialect obsidian').stderr)).toEqual([
    'Nothing',
    'gone.png',
    'Garden#Nope',
    '../Garden'
  ])
})

const draft = (key) =>
  `---\n${key}\ntitle: Secret title\n---\n- [ ] Secret task [id:deal] [a:secret] [dd:2020-01-01] ![](p.png)\n- [] secret`

test.each(['draft: true', 'publish: false', 'Published: false'])(
  'a file with `%s` blocks, but is nowhere on the site',
  (key) => {
    const site = project({
      'in/a.md': `- [ ] Open [after:deal]\n\n${['list', 'status', 'graph', 'dashboard'].map((view) => `~~~checklist\n${view}\n~~~`).join('\n')}`,
      'in/secret.md': draft(key),
      'in/index.md': draft(key).replace('[id:deal]', ''),
      'in/p.png': ''
    })
    expect(site.run('html in --out site')).toMatchObject({status: 0, stderr: ''})
    expect(site.list('site')).toEqual(['a.html', 'index.html'])
    for (const name of site.list('site')) expect(site.read(`site/${name}`)).not.toMatch(/secret/i)
    expect(textOf(select('li.checklist-blocked', parseHtml(site.read('site/a.html'))))).toBe(
      'Open Blocked After: an unpublished task'
    )
  }
)

test('a link or an attachment does not publish a draft, but naming it alone does', () => {
  const site = project({
    'in/a.md': '[b](b.md)\n\n- [ ] Open [after:b.md#deal] [attach:b](b.md) [attach:c](c.md)',
    'in/b.md': draft('draft: true'),
    'in/c.md': draft('draft: true').replace('[id:deal]', ''),
    'in/p.png': ''
  })
  expect(site.run('html in/a.md --out one').stderr.match(/not a draft/g)).toHaveLength(2)
  expect(site.list('one')).toEqual(['a.html'])
  expect(site.run('html in in/b.md --out site').stderr).toContain('in/b.md: note: Left out, because it is a draft')
  expect(site.list('site')).toEqual(['a.html', 'index.html'])
  expect(site.run('html in/b.md --out preview').stderr).toContain('because you named it alone')
  expect(site.list('preview')).toEqual(['b.html', 'p.png'])
})

test('an unlisted file has a page that a link can lead to, and is nowhere else', () => {
  const site = project({
    'in/a.md': '[More](index.md)\n\n- [ ] Open [after:deal]\n\n~~~checklist\nlist\n~~~',
    'in/index.md': draft('unlisted: true'),
    'in/p.png': ''
  })
  site.run('html in --out site')
  expect(site.read('site/index.html')).toMatch(/name="robots" content="noindex".*Secret task/s)
  expect(site.read('site/a.html')).toContain('<a href="index.html">More</a>')
  expect(site.read('site/a.html')).not.toMatch(/secret/i)
})

test('a link into a vault finds the heading under the ones that it names', () => {
  const site = project({
    'in/a.md': '[[Note#Two#Dup]] [[Note#One#Dup]] [[Note#One#Two]]',
    'in/Note.md': '# One\n\n## Dup\n\n# Two\n\n## Between\n\n### Dup\n'
  })
  expect(site.run('html in --out site --dialect obsidian').stderr.match(/link to `.*?`/g)).toEqual([
    'link to `Note#One#Two`'
  ])
  expect(site.read('site/a.html').match(/(?<=Note\.html#)dup[^"]*/g)).toEqual(['dup-1', 'dup'])
})

test('a note names each page whose source has gone or has become a draft, and nothing is deleted', () => {
  const {run, write, list, path} = project({
    'in/a.md': '',
    'in/b.md': '',
    "in/deep/it's & 50%.md": '',
    'other/c.md': '',
    'site/mine.html': '<p>Mine'
  })
  run('html other --out site/other')
  expect(run('html in --out site').stderr).toBe('')
  expect(run('html in/a.md --out site').stderr).toBe('')
  const before = list('site')
  rmSync(path('in/deep'), {recursive: true})
  write('in/b.md', '---\ndraft: true\n---')
  expect(run('html in --out site').stderr.match(/.+(?=\. The page was kept)/g)).toEqual([
    'site/b.html: note: The source of this page, `in/b.md`, is now a draft',
    "site/deep/it's & 50%.html: note: The source of this page, `in/deep/it's & 50%.md`, has gone"
  ])
  expect(list('site')).toEqual(before)
})

test('a view links to the pages of the site, and a wrong one stays code', () => {
  const site = project({
    'in/home.md':
      '# Home\n\n~~~checklist\nlist plans --assignee raj\n~~~\n\n~~~checklist\ndone --all\n~~~\n\n~~~checklist\ngraph\n~~~',
    'in/plans/api.md': '# API\n\n- [ ] Schema [id:s] [a:raj]\n\n## Later\n\n- [ ] Cache [a:raj]\n- [ ] Other [after:s]',
    'in/tasks.md': '- [ ] Outside [a:raj]'
  })
  const {stderr} = site.run('html in --out site --prefix p-')
  expect(stderr.match(/\S+(?= +checklist$)/gm)).toEqual(['malformed-view'])
  expect(followAll(site, 'site')).toEqual(
    expect.arrayContaining(['home.html: Schema → plans/api.html#p-api-s', 'home.html: Cache → plans/api.html#later'])
  )
  expect(site.read('site/home.html')).toMatch(/language-checklist">done --all[\s\S]*<svg/)
  expect(site.read('site/home.html')).not.toContain('Outside')

  const alone = parseHtml(site.run('html in/home.md').stdout)
  expect(textOf(select('.checklist-view', alone))).toMatch(/Schema.*Cache/s)
  expect(selectAll('a', alone)).toEqual([])
})

test('`--persist` puts the script in each page that has tasks', () => {
  const {run, read} = project({'in/a.md': '- [ ] a', 'in/b.md': '<script>alert(1)</script>'})
  run('html in --out site --persist')
  expect(['a', 'b', 'index'].map((name) => read(`site/${name}.html`).includes('<script'))).toEqual([true, false, false])
  expect(run('html in/a.md --persist --interactive')).toMatchObject({status: 2, stdout: ''})
})

test('a site is the same with a second thread and the other shortcuts as without', () => {
  const prose = `${'Some *words*. '.repeat(3000)}\n\n<!-- a -->\n\n<details>\n\n- [ ] In\n\n</details>\n\n`
  const page = (index) =>
    `# P\n\n${prose}- [ ] T [id:t${index}] ${index % 5 ? '' : '[after:t1]'} [x](1.md#nope) ![p](p.png)`
  const site = project({
    ...Object.fromEntries(Array.from({length: 45}, (_, index) => [`in/${index}.md`, page(index)])),
    'in/p.png': '',
    'in/z-draft.md': draft('draft: true'),
    'in/z-latin.md': Buffer.from('- [ ] café\n', 'latin1'),
    'in/z-binary.md': Buffer.alloc(100, '\0\x01\xff', 'latin1'),
    // Two cores, and a main thread that waits until the other has done half of the work.
    'slow.cjs': `const threads = require('node:worker_threads')
      require('node:os').availableParallelism = () => 2
      const {Worker, receiveMessageOnPort} = threads
      let replies = 0
      threads.Worker = class extends Worker {
        constructor(url, options) {
          super(url, options)
          const {claims} = options.workerData
          while (!Atomics.load(claims, claims.length >> 1)) Atomics.wait(claims, 0, 0, 10)
        }
      }
      threads.receiveMessageOnPort = (port) => {
        const reply = receiveMessageOnPort(port)
        if (reply) replies++
        return reply
      }
      if (threads.isMainThread) process.on('exit', () => console.log(replies))`
  })
  const [quick, plain] = ['on', 'off'].map((name) => {
    const {stdout, ...result} = site.run(`html in --out ${name} --today 2027-03-01 --persist`, {
      node: ['--require', './slow.cjs'],
      env: {CHECKLIST_SHORTCUTS: name}
    })
    expect(Number(stdout) > 15).toBe(name === 'on')
    return {...result, files: site.list(name).map((file) => [file, site.read(`${name}/${file}`)])}
  })
  expect(quick.files).toHaveLength(48)
  expect(quick).toEqual(plain)
})
