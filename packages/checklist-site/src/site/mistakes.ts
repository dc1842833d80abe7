import {resolve} from 'node:path'
import {escapeControls} from 'checklist-format/internal/base'
import {describeHints, formatNotice} from 'checklist-project/internal'
import {toRuleSettings} from 'checklist-project/internal/lint'
import {runRules} from 'remark-lint-checklist/internal'
import type {Site} from './site.js'

export interface Logger {
  warn(message: string): void
  error(message: string): void
}

/**
 * Log what `checklist check` would report, but for the lines in `printed`.
 *
 * @param isBuild In a build, `printed` only grows. Under a dev server, a mistake that comes back is logged again.
 * @throws In a build with `strict`, if there is an error.
 */
export function reportMistakes(site: Site, logger: Logger, printed: Set<string>, isBuild: boolean): void {
  const mistakes = findMistakes(site)
  const {strict} = site.options
  for (const [line, fatal] of mistakes) if (!printed.has(line)) logger[fatal && strict ? 'error' : 'warn'](line)
  if (!isBuild) printed.clear()
  for (const line of mistakes.keys()) printed.add(line)

  const count = [...mistakes.values()].filter(Boolean).length
  if (strict && isBuild && count > 0)
    throw new Error(
      `Found ${count} ${count === 1 ? 'error' : 'errors'} in the checklists, and the option \`strict\` is on`
    )
}

/** Each line to print, and whether it is an error. */
function findMistakes(site: Site): Map<string, boolean> {
  const settings = site.readSettings()
  // For `checklist check`, a date turns on the rule `overdue`. On a site it only says what the pages show.
  const rules = toRuleSettings({...settings, today: settings.rules?.overdue ? settings.today : undefined})
  const files = site.files()
  const lines = new Map<string, boolean>()

  for (const {name, fatal, ...notice} of site.editions.flatMap(({project}) => project.model.notices))
    lines.set(formatNotice({...notice, name: site.nameOf(resolve(settings.cwd, name))}), fatal)
  for (const [file] of files)
    for (const {reason, ruleId, place, fatal} of runRules(file, rules))
      lines.set(
        formatNotice({name: site.nameOf(String(file.path)), reason: `${reason} (${ruleId})`, point: place?.start}),
        fatal
      )

  const hint = describeHints(files.map(([{hints}]) => hints))
  if (hint) lines.set(hint, false)
  const unlinked = files.find(
    ([{path, draft, sections}, {pages}]) =>
      !draft && sections.length > 0 && !site.options.url && pages.some((page) => page.path === path && !page.url)
  )
  if (unlinked)
    lines.set(
      `Cannot tell where ${site.nameOf(String(unlinked[0].path))} and the files like it are published, so their tasks get no links. The option \`url\` sets their addresses`,
      false
    )
  return new Map([...lines].map(([line, fatal]) => [escapeControls(line), fatal]))
}
