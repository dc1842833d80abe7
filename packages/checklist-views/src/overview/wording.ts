import type {Progress} from 'checklist-format/internal/model'

export function formatNumber(value: number): string {
  return value < 1000 ? String(value) : String(value).replace(/\B(?=(?:\d{3})+$)/g, ',')
}

export function fraction({done, total}: Progress, format = formatNumber): string {
  return `${format(done)}/${format(total)}`
}

/** Cut a text to at most `length` characters, without splitting a surrogate pair. */
export function shorten(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1).replace(/[\uD800-\uDBFF]$/, '')}…` : text
}
