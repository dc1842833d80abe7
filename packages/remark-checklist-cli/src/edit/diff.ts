import {sep} from 'node:path'
import {createTwoFilesPatch} from 'diff'
import {print} from '../output/terminal.js'
import type {Target} from './edit-file.js'

/** As a unified diff, which `patch -p1` and `git apply` take. */
export function printDiffs(inputs: readonly Target[], results: readonly string[]): void {
  for (const [index, {name, text, missing}] of inputs.entries()) {
    const path = name.replaceAll(sep, '/')
    const patch = createTwoFilesPatch(missing ? '/dev/null' : `a/${path}`, `b/${path}`, text, results[index] ?? text)
    if (results[index] !== text) print(patch.replace(/^=+\n/, ''))
  }
}
