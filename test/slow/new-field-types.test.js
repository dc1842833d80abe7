import {spawnSync} from 'node:child_process'
import {cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync} from 'node:fs'
import {tmpdir} from 'node:os'
import {join} from 'node:path'
import {fileURLToPath} from 'node:url'
import {expect, onTestFinished, test} from 'vitest'

const root = fileURLToPath(new URL('../..', import.meta.url))

test('a field with a new JSON key compiles only once the types and the validator have that key', () => {
  const folder = mkdtempSync(join(tmpdir(), 'new-field-'))
  onTestFinished(() => rmSync(folder, {recursive: true}))
  for (const path of [
    'tsconfig.base.json',
    ...['src', 'package.json', 'tsconfig.json'].map((name) => `checklist-format/${name}`)
  ])
    cpSync(join(root, 'packages', path), join(folder, path), {recursive: true})
  symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'), 'junction')

  /** Insert a line, and list the files that then have errors. */
  function errorsAfter(file, anchor, line) {
    const path = join(folder, 'checklist-format/src', file)
    const source = readFileSync(path, 'utf8')
    expect(source).toContain(anchor)
    writeFileSync(path, source.replace(anchor, `${line}\n${anchor}`))
    const {stdout, status} = spawnSync(join(root, 'node_modules/.bin/tsc'), ['-p', 'checklist-format'], {
      cwd: folder,
      encoding: 'utf8'
    })
    return {ok: status === 0, files: [...new Set(stdout.match(/\w+\.ts(?=\()/g))]}
  }

  const entry = "effort: {spellings: ['effort'], on: 'item', read: anyText('an effort'), json: 'effort'},"
  expect(errorsAfter('fields/table.ts', '  attach: {', entry)).toEqual({ok: false, files: ['keys.ts']})
  expect(errorsAfter('json/types.ts', '  notes?:', 'effort?: string')).toEqual({ok: false, files: ['validate.ts']})
  expect(errorsAfter('json/validate.ts', '  notes: text,', 'effort: text,')).toEqual({ok: true, files: []})
})
