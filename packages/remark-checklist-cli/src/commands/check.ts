import {todayOf} from 'checklist-project/internal'
import {Option} from 'commander'
import type {Options as LintOptions} from 'remark-lint-checklist'
import {findProblems, judge, type Settings, toSettings} from 'remark-lint-checklist/internal'
import type {Command} from '../flags/command.js'
import {listOf} from '../flags/common.js'
import {setExitCode} from '../output/failure.js'
import {toAnnotations, toJsonReport} from '../output/machine-report.js'
import {printReport} from '../output/messages.js'
import type {Report} from '../output/report.js'
import type {Run} from '../output/run.js'
import {printJson, printRaw} from '../output/terminal.js'
import {readWithoutWarnings} from '../read/project.js'

interface Options {
  rule?: Record<string, string>
  assignees?: string[]
  requireDone?: boolean
  frail?: boolean
  fix?: boolean
  report?: 'json' | 'github'
}

export default {
  description: 'lint checklists and validate JSON',
  flags: {
    Checks: [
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
      new Option('--fix', 'fix the problems that can be fixed safely, and report the others'),
      new Option('--report <format>', 'write the messages to standard output, for a program').choices([
        'json',
        'github'
      ])
    ]
  },
  examples: ['check .', 'check - --require-done', 'check . --rule require-assignee --rule recurrence=off'],
  run: check
} satisfies Command<Options>

async function check(paths: string[], options: Options, run: Run): Promise<void> {
  const rules = {
    ...run.settings.rules,
    ...(options.requireDone && {'require-done': 'error'}),
    ...options.rule
  } as NonNullable<LintOptions['rules']>
  const today = rules.overdue && rules.overdue !== 'off' ? todayOf(run.settings) : run.settings.today
  const assignees = options.assignees ?? run.settings.assignees
  const settings = toSettings(['error', {rules, today, assignees}]) as Settings
  // The specification says what is wrong in JSON; of the lint rules, only those that were asked for apply to it.
  const asked = [...Object.keys(rules), ...(today ? ['overdue'] : []), ...(assignees ? ['unknown-assignee'] : [])]
  if (options.fix && options.report && paths.includes('-'))
    throw new Error('Cannot write both a fixed standard input and --report to standard output')
  const keep = {lint: true, text: options.report === 'json'}
  const files = options.fix
    ? await (await import('../edit/fix.js')).fixFiles(paths, run, settings, keep)
    : readWithoutWarnings(paths, run, keep).model.files

  const reports = files.map((file): Report => {
    const problems = findProblems(file, settings).filter(({ruleId}) => !file.validation || asked.includes(ruleId))
    const messages = judge(problems, file.switches ?? [], settings).map((finding) => ({
      ...finding,
      source: 'remark-lint',
      actual: file.text?.slice(finding.place?.start.offset ?? 0, finding.place?.end.offset ?? 0) || undefined
    }))
    return {
      name: file.name,
      messages: [...messages, ...(file.validation ?? []).map((problem) => ({...problem, source: 'checklist'}))]
    }
  })
  if (reports.some(({messages}) => messages.some(({fatal}) => fatal || options.frail))) setExitCode(1)

  const errorsOnly = run.quiet && !options.frail
  if (!options.report) return printReport(reports, errorsOnly)
  const shown = reports.map(({name, messages}) => ({
    name,
    messages: messages.filter(({fatal}) => fatal || !errorsOnly)
  }))
  if (options.report === 'json') printJson(toJsonReport(shown))
  else printRaw(toAnnotations(shown))
}
