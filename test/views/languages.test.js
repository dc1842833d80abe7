import {toDashboard} from 'checklist-views'
import {toHtml} from 'hast-util-to-html'
import remarkChecklistProject from 'remark-checklist-project'
import {describe, expect, test} from 'vitest'
import {project} from '../support/command.js'
import {lines, parser, render} from '../support/pipeline.js'
import {block, plans, site, today} from '../support/site.js'

const badgesOf = (source, html) =>
  [...render(source, {html: {today, ...html}}).html.matchAll(/checklist-badge-[^>]*>([^<]*)</g)].map(([, text]) => text)

describe('a page', () => {
  const task = '- [ ] Roof [a:ana] [dd:2027-03-07]'

  test.each([
    [undefined, ['Overdue', 'Due 2027-03-07', 'Assigned to ana']],
    ['en-GB', ['3 days late', 'Due 7 Mar', '@ana']],
    ['de', ['vor 3 Tagen', 'Due 7. März', '@ana']]
  ])('in %s', (lang, expected) => {
    expect(badgesOf(task, {lang})).toEqual(expected)
  })

  test('names the year of a date in another year, and keeps a time as it was written', () => {
    expect(badgesOf('- [ ] A [dd:2028-01-01T00:30+09:00]', {lang: 'en-GB'})).toEqual([
      'Due 1 Jan 2028, 00:30 UTC+09:00'
    ])
  })

  test('keeps a date from right to left in one piece', () => {
    expect(badgesOf('- [ ] A [dd:2028-01-05]', {lang: 'ar'})[0]).toMatch(/^Due \u2067.*يناير.*\u2069$/)
  })

  test('and a view show the details of a task alike', () => {
    const files = {'a.md': `- [/] Roof [a:ana] [pri:urgent] [after:b]\n- [ ] B [id:b]\n\n${block('list --match Roof')}`}
    const wording = {urgent: '<Now>'}
    const {texts} = site(files).render('a.md', {options: {lang: 'en', wording}, html: {lang: 'en', wording}})
    expect(texts('.checklist-view .checklist-badge')).toEqual(['In progress', 'Blocked', '<Now>', '@ana'])
    expect(texts('.checklist .checklist-badge')).toEqual(['Blocked', 'In progress', '<Now>', '@ana', 'After: B'])
  })
})

test('a language or a phrase that is not valid is named', () => {
  const loaded = site().load()
  const attempts = [
    (options) => render('', {html: options}),
    (options) => parser().use(remarkChecklistProject, options).freeze(),
    (options) => toDashboard(loaded, options)
  ]
  for (const attempt of attempts) {
    expect(() => attempt({lang: 'de_DE'})).toThrow(/`lang`.*a language tag/)
    expect(() => attempt({wording: {bloked: 'x'}})).toThrow(/`bloked`.*`blocked`/)
  }
  expect(project({'a.md': '- [ ] a'}).run('html a.md --lang de_DE')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('a language tag')
  })
})

test('a phrase with a count has the form that its language asks for', () => {
  const loaded = site().load()
  const say = (lang, countFiles) => toHtml(toDashboard(loaded, {lang, wording: {countFiles}}))
  expect(say('de', '{count} Datei|{count} Dateien')).toContain('2 Dateien')
  expect(say('pl', ({count, plural}) => `${count} ${plural}`)).toContain('2 few')
})

describe('`checklist html --lang`', () => {
  const busy = lines(
    '## Checklist summary',
    '',
    '## 1',
    '',
    '- [/] 1 [id:x] [a:1] [pri:high] [dd:2027-03-01] [recur:FREQ=WEEKLY;BYDAY=MO]',
    '- [ ] 2 [after:x] [dd:2027-03-12] [tags:3]',
    '- [-] 3',
    '- ?[ ] 4',
    '',
    '> [!WARNING]',
    '> 5',
    '',
    ...['list --by due --limit 3', 'status --by tag', 'graph', 'dashboard --priority 2,3 --not-tag 9'].map(block)
  )
  const wordsIn = (lang, options) =>
    project({'1.md': busy})
      .run(`html 1.md --lang ${lang} --today ${today} --persist`, options)
      .stdout.replace(/<(style|script).*?<\/\1>|Checklist summary/gs, '')
      .replace(/<[^>]*?(?:aria-label="([^"]*)"[^>]*)?>/g, ' $1 ')

  test.each(['ja', 'zh-CN'])('leaves no English word in %s', (lang) => {
    expect(wordsIn(lang).match(/[a-z]{2,}/gi)).toBe(null)
  })

  test.each([
    ['de-AT', '9 Tage überfällig'],
    ['fr', 'Tâche'],
    ['es', 'Tarea'],
    ['sv', 'Blocked']
  ])('fills every phrase in %s', (lang, phrase) => {
    const words = wordsIn(lang)
    expect(words).toContain(phrase)
    expect(words).not.toMatch(/[{}|]|undefined/)
  })

  test('shows the same day in every time zone', () => {
    const [west, east] = ['Pacific/Pago_Pago', 'Pacific/Kiritimati'].map((TZ) => wordsIn('en-GB', {env: {TZ}}))
    expect(west).toContain('Due 12 Mar')
    expect(east).toBe(west)
  })
})

test('only a view that depends on the date says which day it shows', () => {
  const {view} = site({...plans, 'undated.md': '- [ ] A'})
  for (const words of ['list', 'status', 'graph', 'dashboard', 'list undated.md --overdue'])
    expect(view(words).values('p time', 'dateTime')).toEqual([today])
  expect(view('list undated.md').values('time', 'dateTime')).toEqual([])
})
