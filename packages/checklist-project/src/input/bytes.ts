import {closeSync, fstatSync, openSync, readFileSync, readSync} from 'node:fs'

const maximumMegabytes = 32
const maximumBytes = maximumMegabytes * 1024 * 1024
const standardInput = 0

/** Read a file, a pipe, or with no path, standard input. */
export function readBytes(path: string | undefined): Buffer {
  const descriptor = path === undefined ? standardInput : openSync(path, 'r')
  try {
    const stats = path === undefined ? undefined : fstatSync(descriptor)
    if (!stats?.isFile()) return readStream(descriptor)
    checkSize(stats.size)
    return readFileSync(descriptor)
  } finally {
    if (path !== undefined) closeSync(descriptor)
  }
}

/** Allocating memory for each file costs more than reading it, so small files share this buffer. */
const scratch = Buffer.allocUnsafeSlow(256 * 1024)

/** Read a regular file if it is small. The next call overwrites the bytes. */
export function readSmallFile(path: string): Buffer | undefined {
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

function readStream(descriptor: number): Buffer {
  const chunks: Buffer[] = []
  let size = 0
  for (let length = readChunk(descriptor); length > 0; length = readChunk(descriptor)) {
    size += length
    checkSize(size)
    chunks.push(Buffer.from(scratch.subarray(0, length)))
  }
  return Buffer.concat(chunks)
}

function readChunk(descriptor: number): number {
  for (;;) {
    try {
      return readSync(descriptor, scratch, 0, scratch.length, null)
    } catch (error) {
      const {code} = error as NodeJS.ErrnoException
      // Windows reports the end of a pipe as an error.
      if (code === 'EOF') return 0
      if (code !== 'EAGAIN') throw error
      // A pipe that does not block has no data yet.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2)
    }
  }
}

function checkSize(size: number): void {
  if (size > maximumBytes) throw new Error(`Unexpected size, expected at most ${maximumMegabytes} MB a file`)
}
