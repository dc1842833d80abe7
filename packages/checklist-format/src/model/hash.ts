// Hashes of 52 bits, made of two multiplicative hashes. They tell texts apart, but are not cryptographic.

const half = 2 ** 26
export const hashRange = half * half

/** Hash a text without its white space, which a formatter may change. */
export function hash(text: string): number {
  let left = 0x811c9dc5 | 0
  let right = 0x2545f491
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index)
    if (code <= 32) continue
    left = Math.imul(left ^ code, 0x01000193)
    right = Math.imul(right ^ (right >>> 15) ^ code, 0x5bd1e995)
  }
  return join(left, right)
}

/** Hash every character. This shares no loop with `hash`, so that the engine can optimize one for long texts and one for short. */
export function hashWhole(text: string): number {
  let left = 0x811c9dc5 | 0
  let right = 0x2545f491
  for (let index = 0; index < text.length; index += 2) {
    const codes = text.charCodeAt(index) | (index + 1 < text.length ? text.charCodeAt(index + 1) << 16 : 0)
    left = Math.imul(left ^ (left >>> 13) ^ codes, 0x01000193)
    right = Math.imul(right ^ (right >>> 15) ^ codes, 0x5bd1e995)
  }
  return join(left, right)
}

/** Combine two hashes into one. Their order matters. */
export function combine(first: number, second: number): number {
  const left = Math.imul(Math.imul(first / half, 0x01000193) ^ (second % half), 0x85ebca6b)
  const right = Math.imul(Math.imul(first % half, 0x5bd1e995) ^ (second / half), 0xc2b2ae35)
  return join(left ^ (right >>> 16), right ^ (left >>> 13))
}

/** Write a hash in base 36. Each half is converted alone, because small integers convert much faster. */
export function spell(value: number): string {
  return ((value / half) | 0).toString(36) + ((value % half) | 0).toString(36).padStart(6, '0')
}

function join(left: number, right: number): number {
  return (
    (Math.imul(left ^ (left >>> 16), 0x9e3779b1) >>> 6) * half + (Math.imul(right ^ (right >>> 16), 0x9e3779b1) >>> 6)
  )
}
