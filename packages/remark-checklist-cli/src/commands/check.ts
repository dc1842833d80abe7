import {Option} from 'commander'
import remarkChecklist from 'remark-checklist'
import remarkLintChecklist, {type Options} from 'remark-lint-checklist'
import {unified} from 'unified'
import type {VFile} from 'vfile'
import {findSources} from '../input/find.js'
import {forEachInput, type Input} from '../input/read.js'
import {setExitCode} from '../output/failure.js'
import {createFile, printReport} from '../output/messages.js'
import {load, mayHoldTask} from '../parse/load.js'
import type {Command} from '../program/command.js'
import {type Flags, todayOf} from '../program/flags.js'
import {listOf} from '../program/options.js'

interface Own {
  rule?: Record<string, string>
  assignees?: string[]
  requireDone?: boolean
  frail?: boolean
}

export default {
  description: 'lint checklists and validate JSON',
  options: [
    new Option(
      '--rule <name=severity>',
      'set a rule to off, warn or error; a name alone is error; may repeat'
    ).argParser((value, previous: object = {}) => {
      const [name = '', severity = 'error'] = value.split('=')
      return {...previous, [name.replace(/^checklist-/, '')]: severity}
    }),
    new Option('--require-done', 'fail on any required task that is open'),
    new Option('--assignees <names>', 'who may be assigned, with commas between').argParser(listOf(String)),
    new Option('--frail', 'fail on warnings too')
  ],
  examples: ['check .', 'check - --require-done', 'check . --rule require-assignee --rule recurrence=off'],
  run
} satisfies Command<Own>

async function run(paths: string[], flags: Flags & Own): Promise<void> {
  const rules = {...(flags.requireDone && {'require-done': 'error'}), ...flags.rule} as NonNullable<Options['rules']>
  const today = rules.overdue && rules.overdue !== 'off' ? todayOf(flags) : flags.today
  const {assignees, gfmOnly, boxless, dialects, boxes} = flags
  const linter = unified()
    .use(remarkChecklist, {gfmOnly, boxless, dialects, boxes})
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
    if (!mayHoldTask(input, flags)) return
    const file = await createFile(input.name, input.text)

    if (input.format === 'json') {
      const {problems} = (await import('../parse/json.js')).readJson(input.text)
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
