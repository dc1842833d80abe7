import type {ProjectFile} from 'checklist-project/internal'
import {toRuleSettings} from 'checklist-project/internal/lint'
import {Option} from 'commander'
import {runRules, type Settings} from 'remark-lint-checklist/internal'
import type {Command} from '../flags/command.js'
import {listOf} from '../flags/common.js'
import {setExitCode} from '../output/failure.js'
import {toAnnotations, toJsonReport, toWorkflowLog} from '../output/machine-report.js'
import {printReport} from '../output/messages.js'
import type {Report} from '../output/report.js'
import type {Run} from '../output/run.js'
import {printJson, printMessage, printRaw} from '../output/terminal.js'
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
  description: 'find mistakes in checklists, and validate Checklist JSON',
  flags: {
    Checks: [
      new Option('--rule <name=severity>', 'set a rule to off, warn or error (the default); can be repeated').argParser(
        (value, previous: object = {}) => {
          const [name = '', severity = 'error'] = value.split('=')
          return {...previous, [name.replace(/^checklist-/, '')]: severity}
        }
      ),
      new Option('--require-done', 'fail if a required task is still open'),
      new Option('--assignees <names>', 'the people who may be assigned, separated by commas').argParser(
        listOf(String)
      ),
      new Option('--frail', 'fail on warnings too'),
      new Option('--fix', 'fix the problems that can be fixed safely, and report the others'),
      new Option('--report <format>', 'write the messages to standard output, as JSON or for GitHub Actions').choices([
        'json',
        'github'
      ])
    ]
  },
  examples: ['check .', 'check - --require-done', 'check . --rule require-assignee --rule recurrence=off'],
  run: check
} satisfies Command<Options>

async function check(paths: string[], options: Options, run: Run): Promise<void> {
  const rules = {...run.settings.rules, ...(options.requireDone && {'require-done': 'error'}), ...options.rule}
  const assignees = options.assignees ?? run.settings.assignees
  const settings = toRuleSettings({rules, assignees, today: run.settings.today})
  if (options.fix && options.report && paths.includes('-'))
    throw new Error('Cannot write both a fixed standard input and --report to standard output')
  const keep = {lint: true, text: options.report === 'json'}
  const files = options.fix
    ? await (await import('../edit/fix.js')).fixFiles(paths, run, settings, keep)
    : readWithoutWarnings(paths, run, keep).model.files

  const forJson = onlyAskedFor(settings, Object.keys(rules))
  const reports = files.map((file) => toReport(file, file.validation ? forJson : settings))
  if (reports.some(({messages}) => messages.some(({fatal}) => fatal || options.frail))) setExitCode(1)
  await print(reports, options.report, run.quiet && !options.frail)
}

/** The specification decides what is wrong in JSON, so a lint rule applies to JSON only if the user has asked for it. */
function onlyAskedFor(settings: Settings, named: string[]): Settings {
  const asked = [...named, settings.today && 'overdue', settings.assignees && 'unknown-assignee']
  return {...settings, severities: new Map([...settings.severities].filter(([name]) => asked.includes(name)))}
}

function toReport(file: ProjectFile, settings: Settings): Report {
  const findings = runRules(file, settings).map((finding) => ({
    ...finding,
    source: 'remark-lint',
    actual: file.text?.slice(finding.place?.start.offset ?? 0, finding.place?.end.offset ?? 0) || undefined
  }))
  const invalid = (file.validation ?? []).map((problem) => ({...problem, source: 'checklist'}))
  return {name: file.name, messages: [...findings, ...invalid]}
}

async function print(reports: Report[], format: Options['report'], errorsOnly: boolean): Promise<void> {
  if (!format) return printReport(reports, errorsOnly)
  const shown = reports.map(({name, messages}) => ({
    name,
    messages: messages.filter(({fatal}) => fatal || !errorsOnly)
  }))
  if (format === 'json') return printJson(toJsonReport(shown))
  printRaw(toAnnotations(shown))
  const log = toWorkflowLog(shown)
  if (log) printMessage(log)
}
