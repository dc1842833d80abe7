import {readFile} from 'node:fs/promises'
import {join} from 'node:path'
import {validateChecklist} from 'checklist-format'
import {afterAll, beforeAll, describe, expect, test} from 'vitest'
import {browse} from './support/browser.js'
import {buildExample, createFolder, readDocument, root} from './support/example.js'
import {badgesOf, download, findViolations} from './support/page.js'
import {testDocuments} from './support/shared-tests.js'

const plan = await readFile(join(root, 'examples/react/src/plan.md'), 'utf8')
const cleanups = []
let open

beforeAll(async () => {
  const project = await buildExample('react', await createFolder(cleanups))
  const openPath = await browse(join(project, 'dist'), cleanups)

  open = async (source, options) => {
    const page = await openPath('/', {now: '2027-03-01T12:00:00Z', timezoneId: 'UTC', ...options})
    if (source) await editor(page).fill(source)
    return page
  }
})

afterAll(async () => {
  for (const cleanup of cleanups.toReversed()) await cleanup()
})

// The app takes its level-1 heading from the document.
testDocuments(
  async (name, options) =>
    open((await readDocument(name)).replace(/^---\s+title: (.*?)\n.*?---\n/s, '$&\n# $1\n'), options),
  {hasLanguage: false}
)

test('shows the Markdown beside the page', async () => {
  const page = await open()
  const article = await page.getByRole('article').boundingBox()
  const source = await editor(page).boundingBox()
  expect(await editor(page).inputValue()).toBe(plan)
  expect(source.x).toBeGreaterThan(article.x + article.width)
  expect(source.y).toBeLessThan(article.y + article.height)
})

test('links an attachment to its file', async () => {
  expect(await download(await open(), 'Attachment: budget.csv')).toMatch(/^item,amount\n/)
})

test('saves the JSON as it is now, with defaults from the front matter', async () => {
  const page = await open()
  await box(page, 'Sign the contract').click()
  const [file] = await Promise.all([page.waitForEvent('download'), page.getByRole('button').click()])
  const checklists = JSON.parse(await readFile(await file.path(), 'utf8'))
  expect(checklists.flatMap((checklist) => validateChecklist(checklist))).toEqual([])
  expect(checklists[0]).toMatchObject({title: 'Venue', author: 'Events team', tags: ['meetup']})
  expect(checklists[0].items[1]).toMatchObject({assignee: 'events@example.com', items: [{done: true}, {done: true}]})
})

test.each(['light', 'dark'])('has no accessibility violation in %s after a tick', async (colorScheme) => {
  const page = await open(undefined, {colorScheme})
  await box(page, 'Book the hall').click()
  expect(await findViolations(page)).toEqual([])
})

describe('ticking', () => {
  const signed = plan
    .replace('[ ] Sign the contract', '[x] Sign the contract')
    .replace('3/9 (33%)', '4/9 (44%)')
    .replace('2/4 (50%)', '3/4 (75%)')

  test('a click changes one box, the progress and the summary', async () => {
    const page = await open()
    await box(page, 'Sign the contract').click()
    expect(await editor(page).inputValue()).toBe(signed)
    expect(await box(page, 'Sign the contract').isChecked()).toBe(true)
    expect(await page.getByRole('progressbar', {name: 'Progress of Venue'}).getAttribute('value')).toBe('3')
    expect(await page.locator('#checklist-summary + p').textContent()).toBe('Total: 4/9 (44%)')
  })

  test('a click on the text does the same, and a second one undoes it', async () => {
    const page = await open()
    const text = page.getByRole('article').getByText('Sign the contract')
    await text.click()
    expect(await editor(page).inputValue()).toBe(signed)
    await text.click()
    expect(await editor(page).inputValue()).toBe(plan)
  })

  test('a click on a badge changes nothing', async () => {
    const page = await open()
    await page.getByText('High priority').click()
    expect(await editor(page).inputValue()).toBe(plan)
  })

  test('the space bar ticks and unticks, and focus stays on the box', async () => {
    const page = await open()
    await box(page, 'Compare three offers').focus()
    await page.keyboard.press('Tab')
    await page.keyboard.press('Space')
    expect(await editor(page).inputValue()).toBe(signed)
    expect(await hasFocus(box(page, 'Sign the contract'))).toBe(true)
    await page.keyboard.press('Space')
    expect(await editor(page).inputValue()).toBe(plan)
  })

  test('focus stays when the tick also writes the first summary', async () => {
    const page = await open('## Checklist summary\n\n## Jobs\n\n- [ ] One\n- [ ] Two\n')
    await box(page, 'Two').press('Space')
    expect(await editor(page).inputValue()).toBe(
      '## Checklist summary\n\nTotal: 1/2 (50%)\n\n- [Jobs](#jobs) — 1/2 (50%)\n\n## Jobs\n\n- [ ] One\n- [x] Two\n'
    )
    expect(await hasFocus(box(page, 'Two'))).toBe(true)
  })

  test('of identical tasks, only the one that is clicked changes', async () => {
    const page = await open('- [ ] Call\n- [ ] Call\n- [ ] Call\n')
    await box(page, 'Call').nth(1).click()
    expect(await editor(page).inputValue()).toBe('- [ ] Call\n- [x] Call\n- [ ] Call\n')
    await box(page, 'Call').nth(2).click()
    await box(page, 'Call').nth(1).click()
    expect(await editor(page).inputValue()).toBe('- [ ] Call\n- [ ] Call\n- [x] Call\n')
  })

  test('a recurring task gets one open copy, and keeps the focus', async () => {
    const page = await open()
    const ticked = plan
      .replace(/- \[ \] (Post an update .*)\n/, '- [x] $1\n- [ ] Post an update [recur:weekly] [dd:2027-03-15]\n')
      .replace('3/9 (33%)', '4/10 (40%)')
      .replace('1/5 (20%)', '2/6 (33%)')
    await box(page, 'Post an update').press('Space')
    expect(await editor(page).inputValue()).toBe(ticked)
    expect(await hasFocus(box(page, 'Post an update').first())).toBe(true)
    expect(await box(page, 'Post an update').last().isChecked()).toBe(false)

    await page.keyboard.press('Space')
    await page.keyboard.press('Space')
    expect(await editor(page).inputValue()).toBe(ticked)
  })

  test('a recurring task with no date repeats from today', async () => {
    const page = await open('- [ ] Water the plants [recur:daily]\n')
    await box(page, 'Water the plants').click()
    expect(await editor(page).inputValue()).toBe(
      '- [x] Water the plants [recur:daily]\n- [ ] Water the plants [recur:daily] [dd:2027-03-02]\n'
    )
  })

  test('a task is no longer blocked once the one before it is done', async () => {
    const page = await open()
    expect(await badgesOf(page, 'Send the invitations')).toContain('Blocked')
    await box(page, 'Book the hall').click()
    expect(await badgesOf(page, 'Send the invitations')).toEqual(['Due 2027-03-19', 'After: Book the hall'])
  })

  test('each box of every kind of list flips itself alone, and keeps the focus', async () => {
    const tick = '\n```tick\n-- Fenced\n- [ ] Bread\n- Butter\n```\n\n> - [ ] Quoted\n'
    const page = await open((await readDocument('every-field')).replace(/ \[recur:.*?\]/, '') + tick)
    const boxes = page.getByRole('checkbox')
    const read = () => boxes.evaluateAll((inputs) => inputs.map((input) => input.checked))
    const expected = await read()
    expect(expected).toHaveLength(22)

    for (const index of expected.keys()) {
      await boxes.nth(index).press('Space')
      expected[index] = !expected[index]
      expect(await read()).toEqual(expected)
      expect(await hasFocus(boxes.nth(index))).toBe(true)
    }
  })
})

function editor(page) {
  return page.getByLabel('Markdown', {exact: true})
}

function box(page, name) {
  return page.getByRole('checkbox', {name})
}

function hasFocus(locator) {
  return locator.evaluate((node) => node === document.activeElement)
}
