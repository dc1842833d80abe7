import {readFile, rm, writeFile} from 'node:fs/promises'
import {dirname, join} from 'node:path'
import {expect, onTestFinished, test} from 'vitest'
import {browse} from './browser.js'
import {rebuild, runInExample, startDev} from './example.js'
import {badgesOf, findViolations, late, measureOverflow, styleOf} from './page.js'
import {writeRecipe} from './recipe.js'

export const base = '/handbook'
const ready = '.checklist-view'
const isFrontPage = ({pathname}) => pathname.replace(/\/$/, '') === base
const overdueOn = (page) => page.locator('.checklist-tasks td > a').allTextContents()

/** The address and the text of each link in the tables of a page. */
const linksOn = (page) =>
  page
    .locator('.checklist-tasks td > a')
    .evaluateAll((links) => links.map(({href, textContent}) => [href, textContent]))

/** In a browser: the texts of the tasks that a reader sees who has followed a link, up to the next heading. */
function tasksAtTarget() {
  const target = location.hash ? document.getElementById(decodeURIComponent(location.hash.slice(1))) : undefined
  const follows = (first, second) => first.compareDocumentPosition(second) & Node.DOCUMENT_POSITION_FOLLOWING
  const tasks = [...document.querySelectorAll('.checklist-text, .checklist td:first-child')]
  if (target === null) return []
  const next = target && [...document.querySelectorAll('h2')].find((heading) => follows(target, heading))
  return tasks
    .filter((task) => !target || (follows(target, task) && !(next && follows(next, task))))
    .map(({textContent}) => textContent.trim())
}

/**
 * What holds for an example that uses `checklist-site`. Its `runbook` has the task `waiting`, which waits for the overdue
 * task `blocker` on the front page, and the task `free`, which waits for nothing.
 */
export function testProject({open, scope, runbook, waiting, blocker, free, translated}) {
  test('a task that waits for another page is blocked, and links there', async () => {
    const page = await open(runbook)
    expect(await badgesOf(page, waiting)).toEqual(expect.arrayContaining(['Blocked', `After: ${blocker}`]))
    await page.getByRole('link', {name: `After: ${blocker}`}).click()
    await page.waitForURL(isFrontPage)
    const target = page.locator(`${new URL(page.url()).hash} .checklist-text`)
    expect(await target.first().textContent()).toContain(blocker)
  })

  test.each(['/tasks/', '/de/tasks/'])('every link of %s leads to its task, in its own language', async (path) => {
    const isGerman = path.startsWith('/de/')
    // Rspress sends a new visitor to the language of the browser.
    const page = await open(path, {ready, locale: isGerman ? 'de' : 'en'})
    const links = await linksOn(page)
    const texts = links.map(([, text]) => text)
    expect([texts.includes(waiting), texts.includes(translated)]).toEqual([!isGerman, isGerman])
    if (!isGerman)
      expect(texts).toEqual(
        expect.arrayContaining(
          ['Review the', 'Ask for the', 'Write the job', 'Rotate the'].map((text) => expect.stringContaining(text))
        )
      )
    expect(await page.content()).not.toMatch(/secret deal|this template/)

    for (const [url, text] of links) {
      expect(new URL(url).pathname.startsWith(`${base}/de/`)).toBe(isGerman)
      await page.goto(url, {waitUntil: 'networkidle'})
      const tasks = await page.evaluate(tasksAtTarget)
      expect(
        tasks.some((task) => task.startsWith(text.slice(0, 7))),
        `${text} at ${url}`
      ).toBe(true)
    }
  })

  test('a task of a draft blocks, and is not named', async () => {
    const page = await open('/tasks/', {ready})
    await page.getByRole('link', {name: 'Tell the partner'}).click()
    await page.locator('li.checklist-blocked', {hasText: 'Tell the partner'}).waitFor()
    expect(await badgesOf(page, 'Tell the partner')).toContain('After: an unpublished task')
    expect(await page.content()).not.toContain('secret deal')
  })

  test('a task that a view calls late is overdue on its page', async () => {
    expect(await overdueOn(await open('/overview/', {ready}))).toContain(blocker)
    expect(await badgesOf(await open('/'), blocker)).toContainEqual(late)
  })

  test('a heading with its own id has that id, and shows no braces', async () => {
    const page = await open('/tasks/', {ready})
    await page.getByRole('link', {name: 'Write the job ad'}).click()
    expect(await page.locator('h2#people').textContent()).toMatch(/^#?Hiring\W?$/u)
    expect(await page.locator('body').innerText()).not.toContain('{#')
  })

  test('views show the tasks of other pages, and every link in them leads to its place', async () => {
    const page = await open('/overview/', {ready})
    expect(await overdueOn(page)).toEqual(expect.arrayContaining([blocker, waiting]))
    expect(await page.locator('.checklist-graph > svg:visible .checklist-node').count()).toBeGreaterThan(4)
    const dashboard = await open('/dashboard/', {ready})
    const read = (links) => links.map((link) => new URL(link.getAttribute('href'), location.href).href)
    const urls = [
      ...(await page.locator(`${ready} a`).evaluateAll(read)),
      ...(await dashboard.locator(`${ready} a`).evaluateAll(read))
    ]
    const broken = []
    for (const url of new Set(urls)) {
      const response = await page.request.get(url)
      const id = decodeURIComponent(new URL(url).hash.slice(1))
      const ids = [...(await response.text()).matchAll(/ id="?([^" >]+)/g)].map((match) => match[1])
      if (!response.ok() || (id && !ids.includes(id))) broken.push(url)
    }
    expect([new Set(urls).size > 10, broken]).toEqual([true, []])
  })

  test.each(['light', 'dark'])(
    'views take the colours of the host, with no accessibility violation in %s',
    async (colorScheme) => {
      for (const path of ['/overview/', '/dashboard/']) {
        const page = await open(path, {ready, colorScheme})
        const host = page.locator(ready).first().locator('..')
        expect(await styleOf(page.locator(`${ready} tbody td`), 'color')).toBe(await styleOf(host, 'color'))
        expect(await findViolations(page, scope)).toEqual([])
      }
    }
  )

  test.each(['/overview/', '/dashboard/'])('%s fits in 360 pixels, with no violation', async (path) => {
    const page = await open(path, {ready, viewport: {width: 360, height: 740}})
    expect([await measureOverflow(page), await findViolations(page, scope)]).toEqual([0, []])
  })

  test('the ticks of the runbook stay after a reload and a visit to another page, until they are reset', async () => {
    const page = await open(runbook)
    const box = page.getByRole('checkbox', {name: free})
    const counts = () => page.locator('.checklist-counts').textContent()
    await box.check()
    await page.reload()
    await expect.poll(counts).toBe('1/4 done (25%)')
    await page.getByRole('link', {name: `After: ${blocker}`}).click()
    await page.waitForURL(isFrontPage)
    await page.goBack()
    await expect.poll(() => box.isChecked()).toBe(true)
    expect(await findViolations(page, scope)).toEqual([])
    await page.locator('.checklist-reset').click()
    expect([await box.isChecked(), await counts()]).toEqual([false, '0/4 done (0%)'])
  })
}

/** These change the example, so they come last. `source` is the file that has `blocker`. */
export function testFreshPages({open, getProject, source, devFlags, runbook, waiting, blocker}) {
  const mistake = () => join(getProject(), dirname(source), 'typo.md')

  async function setBox(mark) {
    const path = join(getProject(), source)
    await writeFile(path, (await readFile(path, 'utf8')).replace(new RegExp(`\\[.\\](?= ${blocker})`), `[${mark}]`))
  }

  test('after a task is ticked, the next build changes the other pages, and logs a mistake once', async () => {
    await setBox('x')
    await writeFile(
      mistake(),
      '---\ntitle: Typo\n---\n\n- [ ] Pay [dd:2027-02-30]\n\n```checklist\nlist --overdu\n```\n'
    )
    const log = await rebuild(getProject())
    expect(log).toMatch(/typo\.md:7:1: .*--overdu/)
    expect(log).not.toMatch(/checklist-overdue|Duplicate id/)
    expect(log.match(/\S*typo\.md:5.*/g)).toEqual([
      expect.stringMatching(`^${dirname(source)}/typo.md:5:11: .*2027-02-30`)
    ])
    const overdue = await overdueOn(await open('/overview/', {ready}))
    expect([overdue.includes(blocker), overdue.includes(waiting)]).toEqual([false, true])
    expect(await (await open(runbook)).locator('li.checklist-blocked label', {hasText: waiting}).count()).toBe(0)
  })

  test('`strict` fails the build on that mistake', async () => {
    await expect(rebuild(getProject(), {STRICT: '1'})).rejects.toThrow(
      /typo\.md:5:11.*Found \d+ errors? in the checklists/s
    )
    await rm(mistake())
  })

  test('under the dev server, a tick changes the view on another page', async () => {
    const cleanups = []
    onTestFinished(() => cleanups.map((cleanup) => cleanup()))
    await setBox(' ')
    const origin = await startDev(getProject(), devFlags, cleanups)
    // A page of its own, as a dev server logs errors that are none of ours.
    const page = await (await open(runbook)).context().browser().newPage()
    onTestFinished(() => page.close())
    await page.goto(`${origin}${base}/overview/`, {timeout: 180_000})
    // The page reloads by itself, and a read that meets a reload fails.
    const isListed = async () => {
      const overdue = await overdueOn(page).catch(() => [])
      return overdue.includes(waiting) ? overdue.includes(blocker) : undefined
    }
    await expect.poll(isListed, {timeout: 120_000}).toBe(true)
    await setBox('x')
    await expect.poll(isListed, {timeout: 120_000}).toBe(false)
  })
}

/** Test the config that `docs/sites.md` gives for `host`, in a folder of the example. The pages in `docs` are served below `route`. */
export function testDocumentedConfig({getProject, host, output, route = '', files}) {
  test('the config in the docs gives a view of overdue tasks', async () => {
    const cleanups = []
    onTestFinished(async () => {
      for (const cleanup of cleanups.toReversed()) await cleanup()
    })
    const folder = join(getProject(), host)
    cleanups.push(() => rm(folder, {recursive: true, force: true}))
    const pages = {
      'docs/plan.md': '# Plan\n\n- [ ] Renew the certificate [dd:2020-01-31]\n- [ ] Plan the release [dd:2099-01-31]\n',
      'docs/overdue.md': '# Overdue\n\n```checklist\nlist --overdue\n```\n'
    }
    await writeRecipe(host, folder, {'package.json': '{}', ...pages, ...files}, 'docs/sites.md')
    await runInExample(getProject(), host, [host, 'build'])

    const page = await (await browse(join(folder, output), cleanups))(`${route}/overdue`, {ready})
    await followOverdueTask(page)
  })
}

/** Check the view of overdue tasks that the docs build, and follow its link to the plan. */
export async function followOverdueTask(page) {
  expect(await page.locator('td > a').allTextContents()).toEqual(['Renew the certificate'])
  expect(await styleOf(page.locator('table'), 'table-layout')).toBe('fixed')
  await page.locator('td > a').click()
  const overdue = page.locator('.checklist-overdue > label')
  await overdue.waitFor()
  expect(await overdue.allTextContents()).toEqual(['Renew the certificate'])
}
