import {configuredSeverity} from 'checklist-project/internal/lint'
import type {ESLint, Linter} from 'eslint'
import type {RuleName} from 'remark-lint-checklist'
import {ruleNames, rules} from 'remark-lint-checklist/internal'
import {extensionRules} from './extension-rules.js'

const files = ['**/*.md']

/** Each rule gets the severity that it has in `checklist check`. */
export function createRecommended(plugin: ESLint.Plugin): Linter.Config[] {
  const replacements = Object.keys(extensionRules).flatMap((name) => [
    [`markdown/${name}`, 'off'],
    [`checklist/${name}`, 'error']
  ])
  const defaults: Linter.Config = {
    name: 'checklist/recommended',
    files,
    plugins: {checklist: plugin},
    rules: {
      'checklist/setup': 'error',
      ...Object.fromEntries(ruleNames.map((name) => [`checklist/${name}`, rules[name].severity])),
      ...Object.fromEntries(replacements)
    }
  }
  const overrides = ruleNames.flatMap((name) =>
    (['warn', 'error'] as const)
      .filter((severity) => severity !== rules[name].severity)
      .map((severity) => whereConfigured(name, severity))
  )
  return [defaults, ...overrides]
}

/**
 * A rule cannot choose its own severity in ESLint. So there is one entry for each rule and severity, which applies to
 * the files whose `checklist.config.json` asks for it. Entries that the user lists later still override it.
 */
function whereConfigured(name: RuleName, severity: Linter.StringSeverity): Linter.Config {
  const isOtherwise = (path: string): boolean => configuredSeverity(path, name) !== severity
  return {
    name: `checklist/recommended/${name}=${severity}`,
    files,
    // ESLint accepts a function as a pattern, as its own `FlatCompat` needs, but its types only list strings.
    ignores: [isOtherwise as unknown as string],
    rules: {[`checklist/${name}`]: severity}
  }
}
