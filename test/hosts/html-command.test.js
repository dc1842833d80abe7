import {execFileSync} from 'node:child_process'
import {join} from 'node:path'
import {afterAll, beforeAll, expect, test} from 'vitest'
import {browse} from './support/browser.js'
import {createFolder, root} from './support/example.js'
import {badgesOf, findViolations, styleOf} from './support/page.js'
import {testDocuments} from './support/shared-tests.js'

const cleanups = []
let open

beforeAll(async () => {
  const folder = await createFolder(cleanups)
  execFileSync(join(root, 'node_modules/.bin/checklist'), ['html', '.', '--out', folder, '--today', '2027-03-01'], {
    cwd: new URL('documents', import.meta.url)
  })
  open = await browse(folder, cleanups)
})

afterAll(async () => {
  for (const cleanup of cleanups.toReversed()) await cleanup()
})

testDocuments((name, options) => open(`/${name}.html`, options))

test('marks what is overdue', async () => {
  const page = await open('/every-field.html')
  expect(await badgesOf(page, 'Fix the crash')).toEqual(['Overdue', 'Urgent', 'Due 2020-01-31'])
})

test('has no accessibility violation right to left', async () => {
  expect(await findViolations(await open('/right-to-left.html'))).toEqual([])
})

test('prints dark on light, with its ticks, from a dark screen', async () => {
  const page = await open('/every-field.html', {colorScheme: 'dark'})
  expect(await styleOf(page.locator('html'), 'background-color')).toBe('rgb(18, 22, 28)')
  await page.emulateMedia({media: 'print'})
  expect(await styleOf(page.locator('html'), 'background-color')).toBe('rgb(255, 255, 255)')
  expect(await styleOf(page.locator('.checklist-badge-overdue'), 'color')).toBe('rgb(31, 35, 40)')
  expect(await styleOf(page.locator('input:checked'), 'print-color-adjust')).toBe('exact')
})
