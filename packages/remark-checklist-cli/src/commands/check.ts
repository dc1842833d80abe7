import {Option} from 'commander'
import type {Options} from 'remark-lint-checklist'
import {findProblems, judge, type Settings, toSettings} from 'remark-lint-checklist/internal'
import {findSources} from '../input/find.js'
import {setExitCode} from '../output/failure.js'
import {toAnnotations, toJsonReport} from '../output/machine-report.js'
import {printReport} from '../output/messages.js'
import type {Message, Report} from '../output/report.js'
import {printJson, printRaw} from '../output/terminal.js'
import type {Command} from '../program/command.js'
import {type Flags, todayOf} from '../program/flags.js'
import {listOf} from '../program/options.js'
import {type ProjectFile, readProjectFile, withoutTasks} from '../project/file.js'
import {linkFiles} from '../project/link.js'
import {readFiles} from '../project/read.js'

interface Own {
  rule?: Record<string, string>
  assignees?: string[]
  requireDone?: boolean
  frail?: boolean
  fix?: boolean
  report?: 'json' | 'github'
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
    new Option('--frail', 'fail on warnings too'),
    new Option('--fix', 'mend what has one right mend, then report the rest'),
    new Option('--report <format>', 'write the messages to standard output, for a program').choices(['json', 'github'])
  ],
  examples: ['check .', 'check - --require-done', 'check . --rule require-assignee --rule recurrence=off'],
  run
} satisfies Command<Own>

async function run(paths: string[], flags: Flags & Own): Promise<void> {
  const rules = {
    ...flags.config?.rules,
    ...(flags.requireDone && {'require-done': 'error'}),
    ...flags.rule
  } as NonNullable<Options['rules']>
  const today = rules.overdue && rules.overdue !== 'off' ? todayOf(flags) : flags.today
  const assignees = flags.assignees ?? flags.config?.assignees
  const settings = toSettings(['error', {rules, today, assignees}]) as Settings
  // The specification says what is wrong in JSON; of the lint rules, only those that were asked for apply to it.
  const asked = [...Object.keys(rules), ...(today ? ['overdue'] : []), ...(assignees ? ['unknown-assignee'] : [])]
  const sources = await findSources(paths, flags)
  if (flags.fix && flags.report && sources.some(({path}) => !path))
    throw new Error('Cannot write both a mended standard input and --report to standard output')
  const needs = {switches: true, text: flags.report === 'json'}
  const invalid = new Map<ProjectFile, Message[]>()

  const files = await readFiles(sources, flags, flags.fix ? undefined : needs, async (given) => {
    const input = flags.fix ? await (await import('../edit/fix.js')).fixInput(given, flags, settings) : given
    if (input.format !== 'json') return readProjectFile(input, flags, needs)
    const {problems} = (await import('../parse/json.js')).readJson(input.text)
    const file = problems.some(({fatal}) => fatal) ? withoutTasks(input) : await readProjectFile(input, flags, needs)
    invalid.set(
      file,
      problems.map((problem) => ({...problem, source: 'checklist'}))
    )
    return file
  })
  await linkFiles(files, sources, flags)

  const reports = files.map((file): Report => {
    const problems = findProblems(file, settings).filter(({ruleId}) => !invalid.has(file) || asked.includes(ruleId))
    const messages = judge(problems, file.switches ?? [], settings).map((finding) => ({
      ...finding,
      source: 'remark-lint',
      actual: file.text?.slice(finding.place?.start.offset ?? 0, finding.place?.end.offset ?? 0) || undefined
    }))
    return {name: file.name, messages: [...messages, ...(invalid.get(file) ?? [])]}
  })
  if (reports.some(({messages}) => messages.some(({fatal}) => fatal || flags.frail))) setExitCode(1)

  const errorsOnly = flags.quiet === true && !flags.frail
  if (!flags.report) return printReport(reports, errorsOnly)
  const shown = reports.map(({name, messages}) => ({
    name,
    messages: messages.filter(({fatal}) => fatal || !errorsOnly)
  }))
  if (flags.report === 'json') printJson(toJsonReport(shown))
  else printRaw(toAnnotations(shown))
}
