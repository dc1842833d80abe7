import axe from 'axe-core'
import {expect} from 'vitest'

/** What a page has once the script that keeps ticks has run. */
export const tickable = '[data-checklist-tick]:enabled'

/** Words that end in a date, on a page that has a language. The date has a year unless the site is built in 2027. */
export const dated = (words) => expect.stringMatching(new RegExp(`^${words}(?:, 2027)?$`))
export const dueOn = (day) => dated(`Due ${day}`)

export const late = expect.stringMatching(/^[\d,]+ days? late$/)

/** The badges of the task with this name, without those of its subtasks. */
export function badgesOf(page, name) {
  return page
    .getByRole('checkbox', {name})
    .evaluate((box) =>
      [...box.closest('label').parentElement.querySelectorAll(':scope > .checklist-badge')].map(
        (badge) => badge.textContent
      )
    )
}

/** For each link of the summary, its text and the first task after the heading that it leads to. */
export function followSummary(page) {
  return page.locator('#checklist-summary + p + ul a').evaluateAll((links) =>
    links.map((link) => {
      const heading = document.getElementById(decodeURIComponent(link.hash.slice(1)))
      const task = [...document.querySelectorAll('.checklist-text')].find(
        (text) => heading?.matches('h2, h3') && heading.compareDocumentPosition(text) & Node.DOCUMENT_POSITION_FOLLOWING
      )
      return [link.textContent, task?.textContent.trim()]
    })
  )
}

/** What the server gives for the link with this name. */
export async function download(page, name) {
  const url = await page.getByRole('link', {name}).evaluate((link) => link.href)
  return (await page.request.get(url)).text()
}

/** What axe-core finds, in the whole page or under a selector. */
export async function findViolations(page, selector) {
  await page.evaluate(axe.source)
  const {violations} = await page.evaluate((selector) => window.axe.run(selector ?? document), selector)
  return violations.flatMap(({id, nodes}) => nodes.map(({html, failureSummary}) => `${id}: ${html} ${failureSummary}`))
}

/** By how many pixels the page scrolls sideways. */
export function measureOverflow(page) {
  return page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth)
}

export function styleOf(locator, property) {
  return locator.first().evaluate((node, property) => getComputedStyle(node).getPropertyValue(property), property)
}
