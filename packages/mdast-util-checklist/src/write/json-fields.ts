import type {Attachment, ChecklistItem, Checklist as ChecklistJson} from 'checklist-format'
import {quote} from 'checklist-format/internal/base'
import {
  decodeValue,
  encodeTags,
  type FieldKey,
  fieldKeys,
  fields,
  formatField,
  isMimeType,
  readField
} from 'checklist-format/internal/fields'
import type {Report} from 'checklist-format/internal/json'
import {u} from 'unist-builder'
import {attachLink, createField} from '../lift/field-node.js'
import type {ChecklistField} from '../tree/nodes.js'

/** The fields of an item or a checklist, in the order of their table. */
export function toFields(
  json: Partial<ChecklistItem> | Partial<ChecklistJson>,
  path: string,
  report: Report
): ChecklistField[] {
  const other = 'text' in json ? 'checklist' : 'item'
  return fieldKeys.flatMap((key) => {
    const name = fields[key].on === other ? undefined : fields[key].json
    const given = name ? (json as Record<string, unknown>)[name] : undefined
    if (given === undefined) return []
    if (key === 'tags') return toTags(given as string[], `${path}/tags`, report)
    if (key === 'attach')
      return (given as Attachment[]).map((each, index) => toAttachment(each, `${path}/attach/${index}`, report))

    return Array.isArray(given)
      ? given.flatMap((entry, index) => toField(key, entry, `${path}/${name}/${index}`, report))
      : toField(key, given, `${path}/${name}`, report)
  })
}

function toField(key: FieldKey, given: unknown, path: string, report: Report): ChecklistField[] {
  const value = writable(String(given), path, report)
  const reading = readField({key, value})
  if (reading.expected !== undefined) {
    const shown = value ? quote(value) : 'empty string'
    report(path, `Unexpected ${shown} for \`${key}\`, expected ${reading.expected}; it is left out`)
    return []
  }
  if (String(reading.value) !== value) report(path, `${quote(value)} becomes ${quote(String(reading.value))}`)
  return [u('checklistField', {key}, String(reading.value))]
}

function toTags(given: readonly string[], path: string, report: Report): ChecklistField[] {
  const tags = new Set<string>()
  for (const [index, tag] of given.entries()) {
    if (!tag) report(`${path}/${index}`, 'An empty tag is left out')
    else if (tags.has(tag)) report(`${path}/${index}`, `The repeated tag ${quote(tag)} is left out`)
    else tags.add(writable(tag, `${path}/${index}`, report))
  }
  const raw = encodeTags([...tags], 'markdown')
  return raw ? [createField({key: 'tags', value: decodeValue(raw)}, formatField('tags', raw), undefined)] : []
}

function toAttachment({name, url, type}: Attachment, path: string, report: Report): ChecklistField {
  if (type !== undefined && !isMimeType(type))
    report(
      `${path}/type`,
      `Unexpected ${quote(type)} for \`type\`, expected a MIME type; it stays only as the link's title`
    )
  const link = u(
    'link',
    {url: writable(url, `${path}/url`, report), title: type ? writable(type, `${path}/type`, report) : null},
    []
  )
  return attachLink(u('checklistField', {key: 'attach' as const}, writable(name, `${path}/name`, report)), link)
}

export function writable(text: string, path: string, report: Report): string {
  const result = text.replace(/\0|\p{Cs}/gu, '\uFFFD')
  if (result !== text) report(path, 'Markdown cannot hold a NUL character or half a surrogate pair: it becomes U+FFFD')
  return result
}
