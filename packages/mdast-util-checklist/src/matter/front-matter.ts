import type {TextProblem} from 'checklist-format'
import {isRecord, quote} from 'checklist-format/internal/base'
import {applyField, type FieldValues} from 'checklist-format/internal/fields'
import type {Root, Yaml} from 'mdast'
import {toText} from './value.js'
import {parseYaml} from './yaml.js'

interface FrontMatter {
  /** Author, dates and tags. */
  defaults: FieldValues
  problems: TextProblem[]
}

const timestamp = /^(\d{4})-(\d\d?)-(\d\d?)[Tt ](\d\d?)(:\d\d(?::\d\d(?:\.\d+)?)?)\.? ?(?:(Z)|([+-])(\d\d?)(:?\d\d)?)?$/

/** Read the `yaml` node of a tree. `matter` is front matter that a site generator has already parsed, and its values win. */
export function readFrontMatter(tree: Root, matter: unknown): FrontMatter {
  const place = placeOfMatter(tree)
  const {parsed, error} = parseMatter(tree)
  const problems = error && !isRecord(matter) ? [toProblem(error, tree)] : []
  const values = {...parsed, ...(isRecord(matter) && matter)}
  const defaults: FieldValues = {}
  const author = toList(values.author).join(', ')
  if (author) defaults.author = author
  const tags = Array.isArray(values.tags) ? toList(values.tags) : toList(toText(values.tags)?.split(','))
  if (tags.length > 0) defaults.tags = tags

  for (const key of ['created', 'modified'] as const) {
    const text = toText(values[key])
    if (!text) continue
    const fault = applyField(defaults, {key, value: timestampToIso(text)})
    if (fault)
      problems.push({
        ruleId: 'front-matter',
        reason: `Unexpected ${quote(text)} for \`${key}\` in the front matter, expected ${fault.expected}`,
        place
      })
  }

  return {defaults, problems}
}

/** The same for the title, which is all that lifting needs. */
export function readMatterTitle(tree: Root, matter: unknown): string | undefined {
  return toText(isRecord(matter) && 'title' in matter ? matter.title : parseMatter(tree).parsed?.title)
}

/** Report front matter that is not valid YAML. This is for callers that use only its title. */
export function yamlProblems(tree: Root): TextProblem[] {
  const {error} = parseMatter(tree)
  return error ? [toProblem(error, tree)] : []
}

/** One page is asked for its title several times. The text is compared, because a plugin may have changed the node. */
const parsedNodes = new WeakMap<Yaml, {value: string; parsed: ReturnType<typeof parseYaml>}>()

function parseOnce(node: Yaml): ReturnType<typeof parseYaml> {
  const known = parsedNodes.get(node)
  const parsed = known?.value === node.value ? known.parsed : parseYaml(node.value)
  parsedNodes.set(node, {value: node.value, parsed})
  return parsed
}

type YamlError = Error & {reason?: string; mark?: {line: number}}

function parseMatter({children: [node]}: Root): {parsed?: Record<string, unknown>; error?: YamlError} {
  try {
    return node?.type === 'yaml' ? {parsed: parseOnce(node)} : {}
  } catch (error) {
    return {error: error as YamlError}
  }
}

/** The whole message of `js-yaml` also quotes the lines around the mistake, so its `reason` is used where it has one. */
function toProblem({message, reason: cause = message, mark}: YamlError, tree: Root): TextProblem {
  // `js-yaml` counts lines from zero, and starts after the opening fence.
  const line = mark ? ` on line ${mark.line + 2}` : ''
  const reason = `Unexpected front matter that cannot be read (${quote(cause)}${line}), expected YAML`
  return {ruleId: 'front-matter', reason, place: placeOfMatter(tree)}
}

function placeOfMatter({children: [node]}: Root): TextProblem['place'] {
  const start = {line: 1, column: 1, offset: 0}
  return (node?.type === 'yaml' && node.position) || {start, end: start}
}

/** YAML allows a space or `t` for the `T`, a space before the zone, and numbers of one digit. */
function timestampToIso(text: string): string {
  const [, year, month, day, hour, rest, utc = '', sign, zoneHour, zoneMinute] = timestamp.exec(text) ?? []
  if (!year) return text
  const pad = (digits = ''): string => digits.padStart(2, '0')
  const zone = sign ? sign + pad(zoneHour) + (zoneMinute ?? (zoneHour?.length === 1 ? ':00' : '')) : utc
  return `${year}-${pad(month)}-${pad(day)}T${pad(hour)}${rest}${zone}`
}

function toList(value: unknown): string[] {
  return (Array.isArray(value) ? value : [value]).flatMap((entry) => toText(entry) ?? [])
}
