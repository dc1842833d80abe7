import {collapse, isRecord} from 'checklist-format/internal/base'

/** A value of parsed front matter as one line of text. */
export function toText(value: unknown): string | undefined {
  if (value instanceof Date)
    return Number.isNaN(value.getTime()) ? undefined : value.toISOString().replace(/T00:00:00\.000Z|\.000(?=Z)/, '')
  // Hosts describe authors and tags as objects too.
  const get = (key: string): unknown =>
    value instanceof Map ? value.get(key) : (value as Record<string, unknown>)[key]
  const scalar = isRecord(value) ? (get('name') ?? get('label')) : value
  const text = typeof scalar === 'string' || typeof scalar === 'number' ? collapse(String(scalar)) : ''
  return text || undefined
}
