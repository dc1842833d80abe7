import {setupDescription} from 'checklist-project/internal/lint'
import type {Rule} from 'markdownlint'
import type {RuleName} from 'remark-lint-checklist'
import {ruleNames, rules} from 'remark-lint-checklist/internal'
import {fileOf, isNamedInConfig, report} from './file.js'
import {createFixer} from './fixes.js'
import {referencesRule} from './references.js'

const setupRule: Rule = {
  names: ['checklist-setup'],
  description: setupDescription,
  tags: ['checklist'],
  parser: 'micromark',
  function(params, onError) {
    const file = fileOf(params)
    file.defaultConfigs.add(params.config)
    for (const failure of file.review.takeFailures()) report(file, failure, onError)
  }
}

// Fixing a box can reveal more problems in its task, and the fix covers those only if their rules have already run.
const boxRules: RuleName[] = ['escaped-field', 'malformed-box', 'unread-task']
const order = [...ruleNames.filter((name) => !boxRules.includes(name)), ...boxRules]

/** The rules, for `customRules`. */
const checklistRules: Rule[] = [setupRule, ...order.map(createRule), referencesRule]

function createRule(name: RuleName): Rule {
  const {description, severity} = rules[name]
  return {
    names: [`checklist-${name}`],
    description,
    tags: severity === 'warn' ? ['checklist', 'checklist-warnings'] : ['checklist'],
    parser: 'micromark',
    function(params, onError) {
      const file = fileOf(params)
      if (severity !== 'off') file.defaultConfigs.add(params.config)
      file.rulesRun.push(name)
      for (const failure of file.review.takeFailures()) report(file, failure, onError)
      const toFixInfo = createFixer(file)
      for (const finding of file.review.findings(name, isNamedInConfig(file, params)))
        report(file, finding, onError, toFixInfo(finding))
    }
  }
}

// In a CommonJS config, both `require(…)` and `require(…).default` give the rules.
Object.defineProperty(checklistRules, 'default', {value: checklistRules})

export {checklistRules as default, checklistRules as 'module.exports'}
