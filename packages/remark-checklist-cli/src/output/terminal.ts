import {fstatSync, writeFileSync} from 'node:fs'
import {spellOutControls} from 'checklist-format/internal/base'

/** Print data with its control characters escaped, as even a pipe may lead to a terminal. JSON keeps its meaning with these escapes. */
export function print(text: string): void {
  printRaw(spellOutControls(text))
}

// After a failed write, nothing more is printed, because later output would hide that a part is missing.
let outputFailed = false

/** Print text whose control characters are already escaped, or bytes that are not for a terminal. */
export function printRaw(content: string | Uint8Array): void {
  clearProgress()
  if (outputFailed || process.stdout.destroyed) return

  try {
    // Node's stream for a file drops the rest of a short write.
    if (fstatSync(process.stdout.fd).isFile()) writeFileSync(process.stdout.fd, content)
    else process.stdout.write(content)
  } catch (error) {
    outputFailed = true
    process.stdout.emit('error', error)
  }
}

/** Print a message whose control characters are already escaped. */
export function printMessage(text: string): void {
  clearProgress()
  if (!process.stderr.destroyed) process.stderr.write(`${text}\n`)
}

export function printJson(value: unknown): void {
  print(`${JSON.stringify(value, undefined, 2)}\n`)
}

export function usesColor(stream: NodeJS.WriteStream): boolean {
  const {NO_COLOR, FORCE_COLOR, TERM} = process.env
  if (NO_COLOR) return false
  return FORCE_COLOR ? FORCE_COLOR !== '0' && FORCE_COLOR !== 'false' : stream.isTTY === true && TERM !== 'dumb'
}

// There is one terminal, so there is one progress line.
let progressShown = false

/** Returns a function to call before each file. On a terminal, it keeps a line up to date once a run is long. */
export function createProgress(total: number): (index: number) => void {
  if (total < 2 || !process.stderr.isTTY || process.env.TERM === 'dumb') return () => {}
  let next = performance.now() + 300

  return (index) => {
    if (performance.now() < next) return
    next = performance.now() + 100
    progressShown = true
    process.stderr.write(`\rFile ${index + 1} of ${total}`)
  }
}

export function clearProgress(): void {
  if (progressShown) process.stderr.write('\r\u001B[K')
  progressShown = false
}
