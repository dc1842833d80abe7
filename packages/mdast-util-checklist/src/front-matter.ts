import type {TextProblem} from 'checklist-format'
import {collapse, type FieldValues, isRecord, quote, readDate} from 'checklist-format/internal'
import {FAILSAFE_SCHEMA, load} from 'js-yaml'
import type {Root} from 'mdast'

export interface FrontMatter {
  title: string | undefined
  /** Author, dates and tags. */
  defaults: FieldValues
  problems: TextProblem[]
}

/** Read the `yaml` node of a tree, and over it what a host has parsed. */
export function readFrontMatter(tree: Root, matter: unknown): FrontMatter {
  const node = tree.children[0]?.type === 'yaml' ? tree.children[0] : undefined
  const start = {line: 1, column: 1, offset: 0}
  const place = node?.position ?? {start, end: start}
  const problems: TextProblem[] = []
  let parsed: unknown

  try {
    // This schema leaves each scalar a string, so `title: 1.10` and dates stay as written.
    if (node && /^\s*[^\s#]/m.test(node.value)) parsed = load(node.value, {schema: FAILSAFE_SCHEMA, json: true})
  } catch (error) {
    const cause = String((error as {reason?: string}).reason ?? error)
    if (!isRecord(matter))
      problems.push({
        ruleId: 'front-matter',
        reason: `Unexpected front matter that cannot be read (${quote(cause)}), expected YAML`,
        place
      })
  }

  const values = {...(isRecord(parsed) && parsed), ...(isRecord(matter) && matter)}
  const defaults: FieldValues = {}
  const author = toList(values.author).join(', ')
  if (author) defaults.author = author
  const tags = Array.isArray(values.tags) ? toList(values.tags) : toList(toText(values.tags)?.split(','))
  if (tags.length > 0) defaults.tags = tags

  for (const key of ['created', 'modified'] as const) {
    // YAML allows a space for the `T`.
    const text = toText(values[key])?.replace(/^(\d{4}-\d\d-\d\d) (\d\d:[\d:.]+) ?/, '$1T$2')
    if (!text) continue
    const {value, expected} = readDate(text)
    if (value) defaults[key] = value
    else
      problems.push({
        ruleId: 'front-matter',
        reason: `Unexpected ${quote(text)} for \`${key}\` in the front matter, expected ${expected}`,
        place
      })
  }

  return {title: toText(values.title), defaults, problems}
}

/** After a fence that is never closed, the micromark extension reads no list at all; so it is used only where this holds. */
export function hasFrontMatter(source: string): boolean {
  return /^\uFEFF?(---|\+\+\+)[ \t]*(?=[\r\n])[\s\S]*?[\r\n]\1[ \t]*(?:[\r\n]|$)/.test(source)
}

function toList(value: unknown): string[] {
  return (Array.isArray(value) ? value : [value]).flatMap((entry) => toText(entry) ?? [])
}

function toText(value: unknown): string | undefined {
  if (value instanceof Date)
    return Number.isNaN(value.getTime()) ? undefined : value.toISOString().replace(/T00:00:00\.000Z|\.000(?=Z)/, '')
  // Hosts describe authors and tags as objects too.
  const scalar = isRecord(value) ? (value.name ?? value.label) : value
  const text = typeof scalar === 'string' || typeof scalar === 'number' ? collapse(String(scalar)) : ''
  return /^(?:|~|null)$/.test(text) ? undefined : text
}
