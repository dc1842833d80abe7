import remarkChecklist from 'remark-checklist'
import remarkLintChecklist, {type Options} from 'remark-lint-checklist'
import {unified} from 'unified'
import type {VFile} from 'vfile'
import {type Flags, todayOf} from '../flags.js'
import {findSources} from '../input/find.js'
import {load, mayHoldTask} from '../input/load.js'
import {forEachInput, type Input} from '../input/read.js'
import {setExitCode} from '../output/failure.js'
import {createFile, printReport} from '../output/messages.js'

export async function check(paths: string[], flags: Flags): Promise<void> {
  const rules = {...(flags.requireDone && {'require-done': 'error'}), ...flags.rule} as NonNullable<Options['rules']>
  const today = rules.overdue && rules.overdue !== 'off' ? todayOf(flags) : flags.today
  const assignees = Array.isArray(flags.assignees) ? flags.assignees : undefined
  const {gfmOnly, boxless} = flags
  const linter = unified()
    .use(remarkChecklist, {gfmOnly, boxless})
    .use(remarkLintChecklist, ['error', {rules, today, assignees}])
    .freeze()
  // The specification says what is wrong in JSON; of the lint rules, only those that were asked for apply to it.
  const asked = new Set(
    [...Object.keys(rules), ...(today ? ['overdue'] : []), ...(assignees ? ['unknown-assignee'] : [])].map(
      (name) => `checklist-${name}`
    )
  )
  const files: VFile[] = []

  async function lint(input: Input, file: VFile): Promise<void> {
    const {model} = await load(input, flags)
    await linter.run(model.tree, file)
  }

  await forEachInput(await findSources(paths), flags, async (input) => {
    if (!mayHoldTask(input)) return
    const file = await createFile(input.name, input.text)

    if (input.format === 'json') {
      const {problems} = (await import('../input/json.js')).readJson(input.text)
      if (asked.size > 0 && !problems.some((problem) => problem.fatal)) await lint(input, file)
      file.messages = file.messages.filter((message) => asked.has(String(message.ruleId)))
      for (const {reason, place, ruleId, fatal} of problems)
        file.message(reason, {place: place?.start, ruleId, source: 'checklist'}).fatal = fatal
    } else await lint(input, file)

    if (file.messages.some((message) => message.fatal || flags.frail)) setExitCode(1)
    // Only the messages are kept until the end, not the text or the tree.
    file.value = ''
    for (const message of file.messages) message.ancestors = undefined
    if (file.messages.length > 0) files.push(file)
  })

  await printReport(files, {...flags, quiet: flags.quiet && !flags.frail})
}
