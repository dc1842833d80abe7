import type {ESLint, Linter} from 'eslint'
import {ruleNames} from 'remark-lint-checklist/internal'
import {extensionRules} from './extension-rules.js'
import {createRecommended} from './recommended.js'
import {createRule, setupRule} from './rules.js'

export interface ChecklistPlugin extends ESLint.Plugin {
  configs: {
    /** Spread this after the recommended config of `@eslint/markdown`. */
    recommended: Linter.Config[]
  }
}

const plugin: ChecklistPlugin = {
  meta: {name: 'eslint-plugin-checklist', namespace: 'checklist', version: '0.1.0'},
  rules: {
    setup: setupRule,
    ...Object.fromEntries(ruleNames.map((name) => [name, createRule(name)])),
    ...extensionRules
  },
  configs: {recommended: []}
}

plugin.configs.recommended = createRecommended(plugin)

// In a CommonJS config, both `require(…)` and `require(…).default` give the plugin.
Object.defineProperty(plugin, 'default', {value: plugin})

export {plugin as default, plugin as 'module.exports'}
