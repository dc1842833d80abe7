import {execFile} from 'node:child_process'
import {readFile, symlink} from 'node:fs/promises'
import {join} from 'node:path'
import {promisify} from 'node:util'
import {afterAll, beforeAll, describe, expect, test} from 'vitest'
import {browse} from './support/browser.js'
import {createFolder, readDocument, root} from './support/example.js'
import {badgesOf, findViolations, styleOf} from './support/page.js'
import {writeRecipe} from './support/recipe.js'

const plan = await readDocument('recipe')
const layout =
  '<!doctype html><html lang="en"><title>Plan</title>{% include "checklist.html" %}<main>{{ content }}</main>'

const recipes = {
  eleventy: {
    files: {'index.md': `---\nlayout: page.liquid\n---\n${plan}`, '_includes/page.liquid': layout},
    command: ['node_modules/@11ty/eleventy/cmd.cjs', '--output=public']
  },
  quartz: {
    files: {
      'plan.md': plan.replace('Read CSV', 'Read CSV %% secret %% ^csv'),
      'build.js': await readFile(new URL('support/quartz-page.js', import.meta.url))
    },
    command: ['build.js']
  }
}

describe.each(Object.entries(recipes))('the recipe for %s', (name, {files, command}) => {
  const cleanups = []
  let open

  beforeAll(async () => {
    const cwd = await createFolder(cleanups)
    await writeRecipe(name, cwd, {...files, 'package.json': '{"type": "module"}'})
    await symlink(join(root, 'node_modules'), join(cwd, 'node_modules'))
    await promisify(execFile)(process.execPath, command, {cwd})
    open = await browse(join(cwd, 'public'), cleanups)
  })

  afterAll(async () => {
    for (const cleanup of cleanups.toReversed()) await cleanup()
  })

  test('shows progress, badges and a summary whose links work', async () => {
    const page = await open('/')
    expect(await page.locator('.checklist-counts').allTextContents()).toEqual(['2/4 done (50%)', '0/1 done (0%)'])
    expect((await badgesOf(page, 'Write the importer')).join()).toMatch(/2027.*api.*db/s)
    expect(await page.getByText('Total: 2/5 (40%)').count()).toBe(1)
    const targets = await page
      .locator('a[href^="#"]')
      .evaluateAll((links) => links.map((link) => document.getElementById(decodeURI(link.hash.slice(1)))?.tagName))
    expect(targets).toEqual(['H2', 'H2', 'LI'])
    expect(await page.content()).not.toMatch(/secret/)
  })

  test('has the styles, and accessible checklists', async () => {
    const page = await open('/')
    expect(await styleOf(page.locator('.checklist-task'), 'list-style-type')).toBe('none')
    expect(await findViolations(page, '.checklist')).toEqual([])
  })
})
