import {mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync} from 'node:fs'
import {join} from 'node:path'
import onDemand from '../base/on-demand.cjs'

// A cache file is a line with the digest of all that follows, a line of JSON that lists the records, and their bytes.
// Each function here throws if the file system refuses.

/** What was read from one file. */
export interface CacheRecord {
  path: string
  /** Of the bytes of that file. */
  digest: string
  bytes: Uint8Array
}

type Index = [build: string, records: Array<[key: string, path: string, digest: string, length: number]>]

const extension = '.checklist-cache'
/** Each set of options and each kind of command has a file of its own. Those written longest ago go first. */
const mostFiles = 16

export function digestOf(data: string | Uint8Array): string {
  return onDemand.crypto().hash('sha256', data, 'hex')
}

/** The serializer, and what regular expressions know of Unicode, change with Node. */
function buildOf(): string {
  return `${onDemand.buildId()} ${JSON.stringify(process.versions)}`
}

/** A file that is damaged, or is of another build, has no records. */
export function readRecords(folder: string, name: string): Map<string, CacheRecord> {
  const records = new Map<string, CacheRecord>()
  const whole = readFileSync(join(folder, name + extension))
  const body = whole.subarray(whole.indexOf('\n') + 1)
  if (whole.toString('latin1', 0, whole.length - body.length) !== `${digestOf(body)}\n`) return records

  let offset = body.indexOf('\n') + 1
  const [build, listed] = JSON.parse(body.toString('utf8', 0, offset)) as Index
  for (const [key, path, digest, length] of build === buildOf() ? listed : []) {
    records.set(key, {path, digest, bytes: body.subarray(offset, offset + length)})
    offset += length
  }
  return records
}

/** Another run sees either the old file or the new one. Only the user can read it, as it holds the text of drafts. */
export function writeRecords(folder: string, name: string, records: ReadonlyMap<string, CacheRecord>): void {
  const index: Index = [
    buildOf(),
    [...records].map(([key, {path, digest, bytes}]) => [key, path, digest, bytes.length])
  ]
  const body = Buffer.concat([
    Buffer.from(`${JSON.stringify(index)}\n`),
    ...[...records.values()].map(({bytes}) => bytes)
  ])
  if (mkdirSync(folder, {recursive: true})) writeFileSync(join(folder, '.gitignore'), `/.gitignore\n*${extension}\n`)
  const temporary = join(folder, `${name}-${onDemand.crypto().randomUUID()}${extension}`)
  try {
    writeFileSync(temporary, Buffer.concat([Buffer.from(`${digestOf(body)}\n`), body]), {flag: 'wx', mode: 0o600})
    renameSync(temporary, join(folder, name + extension))
  } finally {
    rmSync(temporary, {force: true})
  }
  removeOldFiles(folder)
}

function removeOldFiles(folder: string): void {
  const files = readdirSync(folder)
    .filter((name) => name.endsWith(extension))
    .map((name) => ({path: join(folder, name), time: statSync(join(folder, name)).mtimeMs}))
  for (const {path} of files.sort((left, right) => right.time - left.time).slice(mostFiles)) rmSync(path)
}
