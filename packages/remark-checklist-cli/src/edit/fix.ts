import {applyChanges, type Change} from 'mdast-util-checklist/internal/edit'
import {findProblems, findSwitches, judge, type Settings} from 'remark-lint-checklist/internal'
import type {Input} from '../input/read.js'
import {note} from '../output/failure.js'
import {load} from '../parse/load.js'
import {mayHoldTask} from '../parse/shortcuts.js'
import type {Flags} from '../program/flags.js'
import {editFile} from './edit-file.js'

/** One mend can show the next: a box that is no longer escaped makes a task, whose fields may be. */
const rounds = 5

/** Mend what has one right mend, unless its rule is off or silenced. Returns the input as it is then. */
export async function fixInput(input: Input, flags: Flags, settings: Settings): Promise<Input> {
  if (input.format === 'json') return input
  let text = input.text
  let count = 0

  async function mend(source: string): Promise<string> {
    text = source
    count = 0
    for (let round = 0; round < rounds && mayHoldTask({...input, text}, flags); round++) {
      const {model, problems, unread} = await load({...input, text}, {...flags, seen: undefined})
      const findings = judge(
        findProblems({sections: model.sections, problems, unread}, settings),
        findSwitches(model.tree, text),
        settings
      )
      const changes: Change[] = []
      for (const {place, expected: [value] = [], sure} of findings) {
        const [start, end] = [place?.start.offset, place?.end.offset]
        if (
          sure &&
          value !== undefined &&
          start !== undefined &&
          end !== undefined &&
          start >= (changes.at(-1)?.end ?? 0)
        )
          changes.push({start, end, value})
      }
      if (changes.length === 0) break
      count += changes.length
      text = applyChanges(text, changes)
    }
    return text
  }

  // A file with nothing to mend need not be writable.
  const mended = await mend(input.text)
  if (count === 0 && input.path) return input
  await editFile(input, (current) => (current === input.text ? mended : mend(current)))
  if (count > 0) note(flags, input.name, `Mended ${count} ${count === 1 ? 'problem' : 'problems'}`)
  return {...input, text}
}
