import {
  type Input,
  type Keep,
  linkFiles,
  load,
  mayHoldTask,
  type ProjectFile,
  readProjectFile
} from 'checklist-project/internal'
import {findSwitches, fixAll, runRules, type Settings} from 'remark-lint-checklist/internal'
import {note, printNotice} from '../output/failure.js'
import type {Run} from '../output/run.js'
import {findInputs, forEachInput} from '../read/inputs.js'
import {editFile} from './edit-file.js'

/** Fix the problems that can be fixed safely, unless their rule is off or silenced. Returns the linked files as they are then. */
export async function fixFiles(paths: string[], run: Run, rules: Settings, keep: Keep): Promise<ProjectFile[]> {
  const {settings} = run
  const sources = findInputs(paths, run)
  const files: ProjectFile[] = []
  await forEachInput(sources, run, async (input) => {
    const file = readProjectFile({...input, text: await fixInput(input, run, rules)}, settings, keep)
    files.push(file)
    run.hints.push(file.hints)
  })
  linkFiles(files, {settings, sources, notify: (notice) => printNotice(run, notice)})
  return files
}

/** Returns the new text. */
async function fixInput(input: Input, run: Run, rules: Settings): Promise<string> {
  if (input.format === 'json') return input.text

  function lint(text: string): ReturnType<typeof runRules> {
    if (!mayHoldTask({...input, text}, run.settings)) return []
    const {model, problems, unread} = load({...input, text}, run.settings)
    return runRules({sections: model.sections, problems, unread, switches: findSwitches(model.tree, text)}, rules)
  }

  // A file with nothing to fix need not be writable.
  let fixed = fixAll(input.text, lint)
  if (fixed.count === 0 && input.path) return input.text
  await editFile(input, run, (current) => {
    if (current !== input.text) fixed = fixAll(current, lint)
    return fixed.text
  })
  if (fixed.count > 0) note(run, input.name, `Fixed ${fixed.count} ${fixed.count === 1 ? 'problem' : 'problems'}`)
  return fixed.text
}
