import {escapeControls} from 'checklist-format/internal/base'
import {VFile} from 'vfile'
import {reporter} from 'vfile-reporter'
import type {Report} from './report.js'

export function formatReport(reports: readonly Report[], color: boolean, errorsOnly: boolean): string {
  const files = reports.map(({name, messages}) => {
    const file = new VFile({path: escapeControls(name)})
    for (const {reason, place, ruleId, source, fatal} of messages) {
      // A problem in JSON has a start, but no end.
      const point = place && ruleId === 'invalid-json' ? place.start : place
      file.message(escapeControls(reason), {place: point, ruleId, source}).fatal = fatal ?? false
    }
    return file
  })
  return reporter(files, {color, quiet: true, silent: errorsOnly})
}
