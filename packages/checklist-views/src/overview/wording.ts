import {say} from 'checklist-format/internal/base'
import type {Progress} from 'checklist-format/internal/model'
import {viewPhrases} from './phrases.js'

export function formatNumber(value: number): string {
  return value < 1000 ? String(value) : String(value).replace(/\B(?=(?:\d{3})+$)/g, ',')
}

export function fraction({done, total}: Progress, format = formatNumber): string {
  return `${format(done)}/${format(total)}`
}

/** The English line below a table or graph that was cut. */
export function leftOut(count: number, noun: string): string {
  return say(String(viewPhrases.leftOut.split('|').at(count === 1 ? 0 : -1)), {count: formatNumber(count), noun})
}

/** Cut a text to at most `length` characters, without splitting a surrogate pair. */
export function shorten(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1).replace(/[\uD800-\uDBFF]$/, '')}…` : text
}
