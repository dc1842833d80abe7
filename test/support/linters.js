import markdown from '@eslint/markdown'
import {ESLint} from 'eslint'
import checklist from 'eslint-plugin-checklist'
import {lint} from 'markdownlint/sync'
import customRules from 'markdownlint-rule-checklist'

/** ESLint in a folder, with both recommended configs and then these entries. */
export function createEslint(cwd, {entries = [], ...options} = {}) {
  const overrideConfig = [...markdown.configs.recommended, ...checklist.configs.recommended, ...entries]
  return new ESLint({cwd, overrideConfigFile: true, overrideConfig, ...options})
}

/** The results of markdownlint for one text. By default, only our rules are on. */
export function markdownlint(path, text, config = {default: false, checklist: true}) {
  return lint({strings: {[path]: text}, customRules, config})[path]
}

const ours = (name) => name.startsWith('checklist') && !/no-missing-label-refs|no-reversed-media-syntax/.test(name)
const brief = (line, column, name) => `${line}:${column} ${name.replace(/^checklist[-/]/, '')}`

// Each of these turns the messages of one tool into sorted lines such as `3:11 malformed-field`.
export const fromVfile = (messages) => messages.map(({line, column, ruleId}) => brief(line, column, ruleId)).sort()
export const fromEslint = (messages) => fromVfile(messages.filter(({ruleId}) => !ruleId || ours(ruleId)))
export const fromMarkdownlint = (results) =>
  results
    .filter(({ruleNames}) => ours(ruleNames[0]))
    .map(({lineNumber, errorRange, ruleNames}) => brief(lineNumber, errorRange?.[0] ?? 1, ruleNames[0]))
    .sort()
