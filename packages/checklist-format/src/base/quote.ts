/** Quote a user's text for a message: in backticks, on one line, shortened, and with control characters escaped. */
export function quote(text: string): string {
  return `\`${escapeControls(text.length > 80 ? `${text.slice(0, 79).replace(/[\uD800-\uDBFF]$/, '')}…` : text)}\``
}

/** Escape the characters that a terminal would act on: control characters, and overrides of the text direction. */
export function escapeControls(text: string): string {
  return text.replace(
    /[\p{Cc}\u2028-\u202E\u2066-\u2069]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
  )
}

/** Join values for a message, as in "`a`, `b` or `c`". */
export function listAlternatives(values: readonly string[]): string {
  const quoted = values.map((value) => `\`${value}\``)
  return quoted.length > 1 ? `${quoted.slice(0, -1).join(', ')} or ${quoted.at(-1)}` : quoted.join('')
}

/** As `escapeControls`, for a text of several lines: tabs and line endings stay. */
export function spellOutControls(text: string): string {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: finding them is the point
  return text.replace(/[\0-\x08\x0B-\x1F\x7F-\x9F]/g, (character, index: number) =>
    character === '\r' && text[index + 1] === '\n' ? '' : escapeControls(character)
  )
}
