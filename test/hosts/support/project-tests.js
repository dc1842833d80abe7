import {readFile, writeFile} from 'node:fs/promises'
import {join} from 'node:path'
import {expect, onTestFinished, test} from 'vitest'
import {rebuild, startDev} from './example.js'
import {badgesOf, findViolations, measureOverflow, styleOf} from './page.js'

const ready = '.checklist-view'
const overdueOn = (page) => page.locator('.checklist-tasks td > a').allTextContents()

/**
 * What holds for an example with the project plugin. Its `runbook` has the task `waiting`, which waits for the overdue
 * task `blocker` on the front page, and the task `free`, which waits for nothing.
 */
export function testProject({open, scope, runbook, waiting, blocker, free}) {
  test('a task that waits for another page is blocked, and links there', async () => {
    const page = await open(runbook)
    expect(await badgesOf(page, waiting)).toEqual(expect.arrayContaining(['Blocked', `After: ${blocker}`]))
    await page.getByRole('link', {name: `After: ${blocker}`}).click()
    await page.waitForURL((url) => url.pathname === '/')
    const target = page.locator(`${new URL(page.url()).hash} .checklist-text`)
    expect(await target.first().textContent()).toContain(blocker)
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
    // The limit that the docs name: where a host makes a dash of `--`, the heading gets another anchor.
    expect([new Set(urls).size > 10, broken.filter((url) => !url.includes('whats-next--'))]).toEqual([true, []])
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

  test.each(['/overview/', '/dashboard/'])('%s fits in 360 pixels', async (path) => {
    expect(await measureOverflow(await open(path, {ready, viewport: {width: 360, height: 740}}))).toBe(0)
  })

  test('the ticks of the runbook stay after a reload and a visit to another page, until they are reset', async () => {
    const page = await open(runbook)
    const box = page.getByRole('checkbox', {name: free})
    const counts = () => page.locator('.checklist-counts').textContent()
    await box.check()
    await page.reload()
    await expect.poll(counts).toBe('1/4 done (25%)')
    await page.getByRole('link', {name: `After: ${blocker}`}).click()
    await page.waitForURL((url) => url.pathname === '/')
    await page.goBack()
    await expect.poll(() => box.isChecked()).toBe(true)
    expect(await findViolations(page, scope)).toEqual([])
    await page.locator('.checklist-reset').click()
    expect([await box.isChecked(), await counts()]).toEqual([false, '0/4 done (0%)'])
  })
}

/** These change the example, so they come last. `source` is the file that has `blocker`. */
export function testFreshPages({open, getProject, source, devFlags, runbook, waiting, blocker}) {
  async function setBox(mark) {
    const path = join(getProject(), source)
    await writeFile(path, (await readFile(path, 'utf8')).replace(new RegExp(`\\[.\\](?= ${blocker})`), `[${mark}]`))
  }

  test('after a task is ticked, the next build changes the other pages', async () => {
    await setBox('x')
    await rebuild(getProject())
    const overdue = await overdueOn(await open('/overview/', {ready}))
    expect([overdue.includes(blocker), overdue.includes(waiting)]).toEqual([false, true])
    expect(await (await open(runbook)).locator('li.checklist-blocked label', {hasText: waiting}).count()).toBe(0)
  })

  test('under the dev server, a tick changes the view on another page', async () => {
    const cleanups = []
    onTestFinished(() => cleanups.map((cleanup) => cleanup()))
    await setBox(' ')
    const origin = await startDev(getProject(), devFlags, cleanups)
    // A page of its own, as a dev server logs errors that are none of ours.
    const page = await (await open(runbook)).context().browser().newPage()
    onTestFinished(() => page.close())
    await page.goto(`${origin}/overview/`, {timeout: 180_000})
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
