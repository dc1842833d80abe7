import type {Progress} from 'checklist-format/internal/model'

export function formatNumber(value: number): string {
  return value < 1000 ? String(value) : String(value).replace(/\B(?=(?:\d{3})+$)/g, ',')
}

export function plural(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`
}

export function fraction({done, total}: Progress): string {
  return `${formatNumber(done)}/${formatNumber(total)}`
}

/** The line below a table or graph that was cut. */
export function leftOut(count: number, noun: string): string {
  return `${plural(count, `more ${noun}`)} ${count === 1 ? 'is' : 'are'} left out.`
}

/** Cut a text to at most `length` characters, without splitting a surrogate pair. */
export function shorten(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1).replace(/[\uD800-\uDBFF]$/, '')}…` : text
}
