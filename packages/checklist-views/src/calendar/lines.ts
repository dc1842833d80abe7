import {spellOutControls} from 'checklist-format/internal/base'

const maximumOctets = 75

/** Content lines as RFC 5545 has them: folded between characters, and each ended by CRLF. */
export function joinLines(lines: readonly string[]): string {
  return lines.map((line) => `${line.length * 3 > maximumOctets ? fold(line) : line}\r\n`).join('')
}

/** A value of the type TEXT, which can hold no control character but a tab. */
export function toText(text: string): string {
  return spellOutControls(text.replace(/\r\n?|[\u2028\u2029]/g, '\n'))
    .replace(/[\\;,]/g, '\\$&')
    .replaceAll('\n', '\\n')
}

function fold(line: string): string {
  let result = ''
  let octets = 0
  for (const character of line) {
    const size = octetsOf(character)
    if (octets + size > maximumOctets) {
      result += '\r\n '
      octets = 1
    }
    result += character
    octets += size
  }
  return result
}

/** The length of a character in UTF-8. */
function octetsOf(character: string): number {
  const code = character.codePointAt(0) as number
  return code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4
}
