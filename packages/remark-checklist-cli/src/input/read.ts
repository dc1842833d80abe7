import {closeSync, createReadStream, openSync, readFileSync, readSync, statSync} from 'node:fs'
import {failOnFile, note} from '../output/failure.js'
import {noteDialects} from '../output/messages.js'
import {clearProgress, createProgress} from '../output/terminal.js'
import type {Flags, Format} from '../program/flags.js'
import type {Decoded} from './decoded.js'
import {decode} from './encoding.js'
import {formatOfPath, type Source} from './find.js'

export interface Input extends Source, Pick<Decoded, 'text' | 'encode'> {
  format: Format
  /** What to read it as where it is not Unicode. */
  encoding: string | undefined
}

const maximumMegabytes = 32
const maximumBytes = maximumMegabytes * 1024 * 1024
/** Fresh memory for each file costs more than reading it. `decode` is done with the bytes before its first `await`. */
const scratch = Buffer.allocUnsafeSlow(256 * 1024)

/** Read each source and hand it on. One that fails is reported, and does not stop the others. `isRead` says which another thread has read. */
export async function forEachInput(
  sources: readonly Source[],
  flags: Flags,
  use: (input: Input) => Promise<void>,
  isRead?: (index: number) => Promise<boolean>
): Promise<void> {
  const progress = createProgress(sources.length)
  let found = false

  for (const [index, source] of sources.entries()) {
    progress(index)
    if (isRead && (await isRead(index))) {
      found = true
      continue
    }
    // Most JSON in a folder is not ours, and not ours to complain of.
    const foreign =
      !source.named && !flags.from && formatOfPath(source.name) === 'json' && !/\.checklist\.json$/i.test(source.name)
    try {
      const input = await (foreign
        ? readInput(source, {...flags, quiet: true}).catch(() => undefined)
        : readInput(source, flags))
      if (!input || (foreign && !declaresChecklist(input.text))) continue
      found = true
      await use(input)
    } catch (error) {
      failOnFile(source.name, error)
    }
  }

  clearProgress()
  noteDialects(flags)
  if (!found && !process.exitCode)
    note(
      flags,
      'checklist',
      'No files found: expected Markdown, MDX, Tick or Checklist JSON files that are not ignored'
    )
}

export async function readInput(source: Source, flags: Flags): Promise<Input> {
  const {encoding} = flags
  const {text, encode, note: guess} = await readText(source, encoding)
  if (guess) note(flags, source.name, guess)
  return {...source, text, encode, encoding, format: flags.from ?? formatOfPath(source.name) ?? guessFormat(text)}
}

export async function readText({path, regular}: Source, encoding: string | undefined): Promise<Decoded> {
  return decode((path !== undefined && regular && readIntoScratch(path)) || (await readBytes(path)), encoding)
}

/** Only what Markdown would find no task in is taken for something else. */
function guessFormat(text: string): Format {
  if (/^\s*(?:```json\s*|\/\/.*\s*)?(?:\[\s*)?\{\s*"/.test(text)) return 'json'
  return /^\s*-- .*\s+- /.test(text.slice(0, 1000)) && !/\[[ xX]?\]/.test(text) ? 'tick' : 'markdown'
}

/** Reads standard input where there is no path. */
export async function readBytes(path: string | undefined): Promise<Buffer> {
  const stats = path === undefined ? undefined : statSync(path)
  if (path !== undefined && stats?.isFile()) {
    checkSize(stats.size)
    return readFileSync(path)
  }

  const chunks: Buffer[] = []
  let size = 0
  for await (const chunk of (path === undefined ? process.stdin : createReadStream(path)) as AsyncIterable<Buffer>) {
    size += chunk.length
    checkSize(size)
    chunks.push(chunk)
  }
  return Buffer.concat(chunks)
}

/** The bytes are good until the next call. */
function readIntoScratch(path: string): Buffer | undefined {
  const descriptor = openSync(path, 'r')
  try {
    for (let size = 0; size < scratch.length; ) {
      const more = readSync(descriptor, scratch, size, scratch.length - size, null)
      if (more === 0) return scratch.subarray(0, size)
      size += more
    }
  } finally {
    closeSync(descriptor)
  }
}

function checkSize(size: number): void {
  if (size > maximumBytes) throw new Error(`Unexpected size, expected at most ${maximumMegabytes} MB a file`)
}

function declaresChecklist(text: string): boolean {
  return /"\$spec"\s*:\s*"checklist\\?\//.test(text)
}
