import {relative, sep} from 'node:path'
import {escapeControls} from 'checklist-format/internal/base'
import {findUp} from 'checklist-project/internal'
import type {Report} from './report.js'

/** The messages in the format of `vfile-reporter-json`. */
export function toJsonReport(reports: readonly Report[]): unknown {
  return reports.map(({name, messages}) => ({
    path: name,
    cwd: process.cwd(),
    history: [name],
    messages: messages.map(({place, fatal = false, reason, ruleId, source, actual, expected}) => ({
      column: place?.start.column,
      fatal,
      line: place?.start.line,
      place,
      reason,
      ruleId,
      source,
      actual,
      expected
    }))
  }))
}

/** The workflow commands of GitHub Actions, which show a message at its line. Their paths start at the repository. */
export function toAnnotations(reports: readonly Report[]): string {
  const root = findUp('.git', process.cwd()) ?? '.'
  const encode = (text: string, unsafe: RegExp): string => escapeControls(text.replace(unsafe, encodeURIComponent))

  return reports
    .flatMap(({name, messages}) =>
      messages.map(({place, fatal, reason, ruleId}) => {
        const {start, end} = place ?? {}
        // GitHub accepts columns only if the message starts and ends on the same line.
        const columns = start?.line === end?.line && {col: start?.column, endColumn: end?.column}
        const where = name !== '<stdin>' && {
          file: relative(root, name).replaceAll(sep, '/'),
          line: start?.line,
          endLine: end?.line,
          ...columns
        }
        const properties = Object.entries({title: ruleId, ...where})
          .filter(([, value]) => value !== undefined)
          .map(([key, value]) => `${key}=${encode(String(value), /[%\r\n:,]/g)}`)
        return `::${fatal ? 'error' : 'warning'} ${properties.join()}::${encode(reason, /[%\r\n]/g)}\n`
      })
    )
    .join('')
}

/** A plain line for each message, with its place. GitHub shows only ten annotations of a kind, and logs the others with no place. */
export function toWorkflowLog(reports: readonly Report[]): string {
  const lines = reports.flatMap(({name, messages}) =>
    messages.map(({place, fatal, reason, ruleId}) => {
      const where = place ? `${name}:${place.start.line}:${place.start.column}` : name
      return escapeControls(`${where} ${fatal ? 'error' : 'warning'} ${ruleId} ${reason}`)
    })
  )
  // The runner takes a line for a command if it starts with `::`, or has `##[` anywhere.
  return lines.map((line) => line.replace(/^(?=\s*::)/, './').replaceAll('##[', '## [')).join('\n')
}
