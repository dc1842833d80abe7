import {type Input, type Keep, linkFiles, type ProjectFile, readProjectFile} from 'checklist-project/internal'
import {fixAll, type Reader, runRules, type Settings, withSafeFixes} from 'remark-lint-checklist/internal'
import {failOnFile, note, printNotice} from '../output/failure.js'
import type {Run} from '../output/run.js'
import {findInputs, forEachInput} from '../read/inputs.js'
import {rewriteFile} from './rewrite.js'

/** Fix the problems that can be fixed safely, unless their rule is off or silenced. Returns the linked files as they are then. */
export async function fixFiles(paths: string[], run: Run, rules: Settings, keep: Keep): Promise<ProjectFile[]> {
  const {settings} = run
  const sources = findInputs(paths, run)
  const files: ProjectFile[] = []
  const fixable = new Map<number, {input: Input; count: number}>()
  await forEachInput(sources, run, (input) => {
    const file = readProjectFile(input, settings, keep)
    // A file with nothing to fix need not be writable, but standard input is always printed.
    if (input.format !== 'json' && (!input.path || runRules(file, rules).some(({fix}) => fix)))
      fixable.set(files.length, {input, count: 0})
    files.push(file)
    run.hints.push(file.hints)
  })

  // A dependency becomes a field only once the id that it names is one, and that may be in a later file.
  for (let again = true; again; ) {
    again = false
    const {linkOne, undo} = linkFiles([...files], {settings, sources})
    for (const [index, job] of fixable) {
      const read: Reader = (text, use) => use(linkOne(readProjectFile({...job.input, text}, settings, keep)))
      try {
        const {text, count} = await fixInput(job.input, read, rules, run)
        files[index] = readProjectFile({...job.input, text}, settings, keep)
        Object.assign(job, {input: {...job.input, text}, count: job.count + count})
        again ||= count > 0
        if (job.input.path && runRules(files[index], rules).some(({fix}) => fix)) continue
      } catch (error) {
        failOnFile(job.input.name, error)
      }
      fixable.delete(index)
      noteFixed(job, run)
    }
    undo()
  }
  for (const job of fixable.values()) noteFixed(job, run)
  linkFiles(files, {settings, sources, notify: (notice) => printNotice(run, notice)})
  return files
}

async function fixInput(input: Input, read: Reader, rules: Settings, run: Run): Promise<ReturnType<typeof fixAll>> {
  const lint = (text: string): ReturnType<typeof runRules> =>
    withSafeFixes(
      read(text, (file) => runRules(file, rules)),
      text,
      read,
      rules
    )
  let fixed = fixAll(input.text, lint)
  if (fixed.count === 0 && input.path) return fixed
  await rewriteFile(input, run, (current) => {
    if (current !== input.text) fixed = fixAll(current, lint)
    return fixed.text
  })
  return fixed
}

function noteFixed({input, count}: {input: Input; count: number}, run: Run): void {
  if (count > 0) note(run, input.name, `Fixed ${count} ${count === 1 ? 'problem' : 'problems'}`)
}
