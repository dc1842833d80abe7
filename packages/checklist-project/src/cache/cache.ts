import {existsSync} from 'node:fs'
import type {Source} from '../base/model.js'
import onDemand from '../base/on-demand.cjs'
import type {Settings} from '../base/settings.js'
import {type CacheRecord, digestOf, readRecords, writeRecords} from './file.js'

/** Keeps on disk what was read from each file. Whatever goes wrong with it is a miss, and never an error. */
export interface Cache<Value> {
  /** Whether there is a value for this source, whatever the file holds now. */
  knows(role: string, source: Source): boolean
  /** A new copy of the value for a file whose bytes have this digest. */
  get(role: string, source: Source, digest: string): Value | undefined
  /** `value` can already be serialized. */
  set(role: string, source: Source, digest: string, value: Value | Uint8Array): void
  /** Write the cache if it has changed, without the files that are gone. */
  save(): void
}

/** @param kind Says what the values hold. Each kind has a cache of its own. */
export function openCache<Value>(folder: string, settings: Settings, kind: object): Cache<Value> {
  // These choose the files or are used after reading. Any other setting counts, also one that is added later.
  const {cwd, configPath, files, sources, ignore, today, syntax, ...others} = settings
  const name = digestOf(JSON.stringify([others, kind])).slice(0, 16)
  const records = attempt(() => readRecords(folder, name)) ?? new Map<string, CacheRecord>()
  const keyOf = (role: string, {regular, ...source}: Source): string => role + JSON.stringify(source)
  const seen = new Set<string>()
  let changed = false

  return {
    knows: (role, source) => records.has(keyOf(role, source)),
    get(role, source, digest) {
      const key = keyOf(role, source)
      const record = records.get(key)
      seen.add(key)
      if (record?.digest === digest) return attempt(() => onDemand.v8().deserialize(record.bytes) as Value)
      changed = records.delete(key) || changed
    },
    set(role, source, digest, value) {
      // A long chain of dependencies is too deep for the serializer.
      const bytes = value instanceof Uint8Array ? value : attempt(() => onDemand.v8().serialize(value))
      if (!bytes) return
      records.set(keyOf(role, source), {path: String(source.path), digest, bytes})
      changed = true
    },
    save() {
      for (const [key, {path}] of records) if (!seen.has(key) && !existsSync(path)) changed = records.delete(key)
      if (changed) attempt(() => writeRecords(folder, name, records))
      changed = false
      seen.clear()
    }
  }
}

function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work()
  } catch {
    return undefined
  }
}
