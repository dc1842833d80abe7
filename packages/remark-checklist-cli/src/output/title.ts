import {collapse, escapeControls} from 'checklist-format/internal/base'
import colors from 'picocolors'
import {usesColor} from './terminal.js'

/** The line for `--title`, if there is one. */
export function formatTitle(title: string | null | undefined): string {
  const {bold} = colors.createColors(usesColor(process.stdout))
  return title?.trim() ? `${bold(escapeControls(collapse(title)))}\n` : ''
}
