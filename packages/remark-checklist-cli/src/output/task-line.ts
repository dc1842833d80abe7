import {collapse, escapeControls} from 'checklist-format/internal/base'
import {entriesOf, fieldKeys, fields} from 'checklist-format/internal/fields'
import type {Row} from 'checklist-format/internal/rows'
import colors from 'picocolors'
import {usesColor} from './terminal.js'

const lineKeys = fieldKeys.filter((key) => fields[key].line)
const marks = {open: ' ', done: 'x', 'in-progress': '/', cancelled: '-'}

export function formatRows(rows: readonly Row[]): string {
  const {cyan, dim, green, red, yellow} = colors.createColors(usesColor(process.stdout))

  const lines = rows.map((row) => {
    const box = `${row.optional ? '?' : ''}[${marks[row.state]}]`
    // The tags and mentions of a dialect are part of the text, and need not be shown twice.
    const words = new Set(row.text.split(' '))
    const details = describeFields(row).filter((field) => !words.has(field))
    const tail = [
      details.length > 0 && dim(escapeControls(details.join(' '))),
      row.overdue && red('overdue'),
      row.blocked && yellow('blocked')
    ].filter(Boolean)
    const notes = row.notes
      ? `${row.notes
          .split('\n')
          .map((line) => line && `    ${escapeControls(line.replaceAll('\t', '  '))}`)
          .join('\n')}\n`
      : ''
    return `${[`${cyan(`${escapeControls(row.file ?? '')}:${row.line}`)} ${row.done ? green(box) : box} ${escapeControls(collapse(row.text))}`, ...tail].join('  ')}\n${notes}`
  })
  return lines.join('')
}

/** The fields of a row as a terminal shows them, such as `due 2027-03-01` and `@ana`. */
function describeFields(row: Row): string[] {
  const words: string[] = []
  for (const key of lineKeys) {
    const entries = key === 'assignee' ? row.assignees : key === 'after' ? row.dependsOn : entriesOf(row as object, key)
    for (const entry of entries) words.push(fields[key].line?.(entry) || '')
  }
  return words.filter(Boolean)
}
