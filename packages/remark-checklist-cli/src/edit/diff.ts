import {realpathSync} from 'node:fs'
import {relative, sep} from 'node:path'
import {spellOutControls} from 'checklist-format/internal/base'
import type {EditedFile} from 'checklist-project/edit'
import {type StructuredPatchHunk, structuredPatch} from 'diff'
import {note} from '../output/failure.js'
import type {Run} from '../output/run.js'
import {print, printRaw} from '../output/terminal.js'

/** Print an edit as a unified diff, which `git apply` and `patch -p1` accept. */
export function printDiff(
  {name, path: realPath, created, encoding, before: old, after: edited}: EditedFile,
  run: Run
): void {
  const [text, result] = [old.text, edited.text]
  if (result === text) return
  const path = (realPath ? relative(realpathSync(run.settings.cwd), realPath) : name).replaceAll(sep, '/')
  // `patch` needs a tab to see where a name with spaces ends.
  const label = (side: string): string => `${side}/${spellOutControls(path)}${path.includes(' ') ? '\t' : ''}`
  const header = `--- ${created ? '/dev/null' : label('a')}\n+++ ${label('b')}\n`
  const hunks = toHunks(text, result)
  const harmless = hunks.replace(text.includes('\n') ? /\r\n/g : /\r/g, '\n')
  const hasControls = spellOutControls(harmless) !== harmless
  if (hasControls) note(run, name, 'The diff shows control characters as escapes, so it cannot be applied')
  if (process.stdout.isTTY || hasControls || encoding.startsWith('utf-16')) return void print(header + hunks)

  // A diff applies only if it has the bytes of the file: its encoding, byte-order mark and line endings.
  const [before, after] = [Buffer.from(old.bytes), Buffer.from(edited.bytes)]
  const exact = before.equals(Buffer.from(text)) && after.equals(Buffer.from(result))
  const body = exact
    ? Buffer.from(hunks)
    : Buffer.from(toHunks(before.toString('latin1'), after.toString('latin1')), 'latin1')
  printRaw(Buffer.concat([Buffer.from(header), body]))
}

function toHunks(before: string, after: string): string {
  // The time to find the shortest diff grows with the square of its length.
  const hunks = structuredPatch('', '', before, after, '', '', {maxEditLength: 2000})?.hunks ?? [
    replaceAll(before, after)
  ]
  const range = (start: number, count: number): string => `${count === 0 ? start - 1 : start},${count}`
  return hunks
    .map(
      ({oldStart, oldLines, newStart, newLines, lines}) =>
        `@@ -${range(oldStart, oldLines)} +${range(newStart, newLines)} @@\n${lines.join('\n')}\n`
    )
    .join('')
}

/** One hunk for the whole file. If no line was added or removed, it pairs each line with its new version. */
function replaceAll(before: string, after: string): StructuredPatchHunk {
  const linesOf = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? []
  const [left, right] = [linesOf(before), linesOf(after)]
  const mark = (sign: string, line = ''): string =>
    sign + (line.endsWith('\n') ? line.slice(0, -1) : `${line}\n\\ No newline at end of file`)
  const lines =
    left.length === right.length
      ? left.flatMap((line, index) =>
          line === right[index] ? mark(' ', line) : [mark('-', line), mark('+', right[index])]
        )
      : [...left.map((line) => mark('-', line)), ...right.map((line) => mark('+', line))]
  return {oldStart: 1, oldLines: left.length, newStart: 1, newLines: right.length, lines}
}
