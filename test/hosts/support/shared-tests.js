import {expect, test} from 'vitest'
import {badgesOf, dated, dueOn, findViolations, followSummary, measureOverflow, styleOf} from './page.js'

/**
 * What holds in every host. `show(name, options)` opens one of `../documents` there.
 * `scope` is a selector that keeps axe-core off the host's own theme.
 */
export function testDocuments(show, {scope, hasLanguage = true} = {}) {
  const details = hasLanguage
    ? ['@ana', dueOn('Mar 15'), 'docs@example.com']
    : ['Assigned to ana', 'Due 2027-03-15', 'Assigned to docs@example.com']

  test('reads every field', async () => {
    const page = await show('every-field')
    expect(await badgesOf(page, 'Agree on the scope')).toEqual([details[0], 'Attachment: scope.pdf'])
    expect(await badgesOf(page, 'Review the release notes')).toEqual(
      expect.arrayContaining([...details.slice(1), '#docs', '#ops'])
    )
    expect(await badgesOf(page, 'Ship the fix')).toEqual(['Blocked', 'High priority', 'After: Fix the crash'])
    expect(await badgesOf(page, 'Triage reports')).toEqual(['Normal priority', expect.stringMatching(/^Repeats /)])
    expect(await page.locator('.checklist-details .checklist-badge').allTextContents()).toEqual([
      'By Editors',
      ...(hasLanguage ? ['Created Jan 4', 'Modified Feb 1'].map(dated) : ['Created 2027-01-04', 'Modified 2027-02-01']),
      '#reference'
    ])
    expect((await page.locator('.checklist').allTextContents()).join()).not.toMatch(/[[\]]/)
  })

  test('shows each state as a word', async () => {
    const page = await show('every-field')
    expect(await badgesOf(page, 'Migrate the data')).toEqual(['In progress'])
    expect(await badgesOf(page, 'Port the importer')).toEqual(['Cancelled'])
    expect(await badgesOf(page, 'Record a demo')).toEqual(['Optional'])
  })

  test('links a task to the one it comes after', async () => {
    const page = await show('every-field')
    const fragment = await page.getByRole('link', {name: 'After: Fix the crash'}).getAttribute('href')
    expect(await page.locator(`${fragment} .checklist-text`).textContent()).toBe('Fix the crash')
  })

  test('links the summary to headings and Tick titles', async () => {
    expect(await followSummary(await show('every-field'))).toEqual([
      ['Fields', 'Agree on the scope'],
      ['States', 'Migrate the data'],
      ['Loose', 'Draft the plan'],
      ['Ordered', 'Freeze the branch'],
      ['Groceries', 'Milk']
    ])
  })

  test('links the summary to repeated headings, and to those with emoji and punctuation', async () => {
    expect(await followSummary(await show('headings'))).toEqual([
      ['Review', 'First review'],
      ['Ship 🚀', 'Ship it'],
      ['Review', 'Second review'],
      [expect.stringContaining('🎉 What'), 'Celebrate']
    ])
  })

  test('applies the stylesheet', async () => {
    const page = await show('every-field')
    expect(await styleOf(page.locator('.checklist-task'), 'list-style-type')).toBe('none')
    expect(await styleOf(page.locator('ol > .checklist-task'), 'list-style-type')).toBe('decimal')
    expect(await styleOf(page.locator('.checklist-badge'), 'display')).toBe('inline-block')
    expect(await styleOf(page.locator('.checklist input:checked'), 'background-color')).toBe('rgb(26, 127, 75)')
    expect(await styleOf(page.locator('.checklist-cancelled .checklist-text'), 'text-decoration-line')).toBe(
      'line-through'
    )
  })

  test('keeps each box inside its checklist, and the bullets of other items', async () => {
    const page = await show('every-field')
    const outside = await page
      .getByRole('checkbox')
      .evaluateAll((boxes) =>
        boxes
          .filter((box) => box.getBoundingClientRect().left < box.closest('.checklist').getBoundingClientRect().left)
          .map((box) => box.parentElement.textContent)
      )
    expect(outside).toEqual([])
    expect(await styleOf(page.locator('.checklist-group'), 'list-style-type')).toBe('disc')
  })

  test.each(['light', 'dark'])('has no accessibility violation in %s', async (colorScheme) => {
    expect(await findViolations(await show('every-field', {colorScheme}), scope)).toEqual([])
  })

  test.each(['every-field', 'right-to-left'])('fits %s in 360 pixels', async (name) => {
    expect(await measureOverflow(await show(name, {viewport: {width: 360, height: 740}}))).toBe(0)
  })

  test('puts the box to the right of right-to-left text', async () => {
    const label = (await show('right-to-left')).locator('label.checklist-text').first()
    const box = await label.locator('input').boundingBox()
    const text = await label.evaluate((element) => {
      const range = document.createRange()
      range.selectNode(element.lastChild)
      return range.getBoundingClientRect().toJSON()
    })
    expect(box.x).toBeGreaterThan(text.x + text.width)
  })
}
