import {escapeControls} from 'checklist-format/internal/base'
import {formatProgress} from 'checklist-format/internal/model'
import type {Status} from 'checklist-views/internal'
import colors from 'picocolors'
import {usesColor} from './terminal.js'

export interface Bar {
  name: string
  counts: Status['total']
  /** Whether it is a file or the total. Other bars are indented. */
  top: boolean
}

const barWidth = 20
const alertKeys = ['overdue', 'blocked', 'unread', 'cancelled', 'optional'] as const

export function formatBars(rows: readonly Bar[]): string {
  const width = rows.reduce((widest, {counts}) => Math.max(widest, formatProgress(counts).length), 0)
  const {bold, dim, green, red, yellow} = colors.createColors(usesColor(process.stdout))
  const tones = {overdue: red, blocked: yellow, unread: red, cancelled: dim, optional: dim}

  // Names come last, so that the columns line up whatever the width of their characters.
  const lines = rows.map(({name, counts, top}) => {
    const filled = Math.floor(((counts.percent ?? 0) * barWidth) / 100)
    const label = escapeControls(name)
    const alerts = alertKeys.flatMap((key) => (counts[key] > 0 ? tones[key](`${counts[key]} ${key}`) : [])).join(', ')
    const bar = green('█'.repeat(filled)) + dim('░'.repeat(barWidth - filled))
    return `${bar}  ${formatProgress(counts).padEnd(width)}  ${top ? bold(label) : `  ${label}`}${alerts && `  (${alerts})`}\n`
  })
  return lines.join('')
}
