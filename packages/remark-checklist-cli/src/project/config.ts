import {dirname, resolve} from 'node:path'
import {arrayOf, boolean, checkOptions, isRecord, object, oneOf, show, string} from 'checklist-format/internal/base'
import {syntaxChecks} from 'checklist-format/internal/dialects'
import {counts} from 'checklist-format/internal/model'
import {decode} from '../input/encoding.js'
import {readBytes} from '../input/read.js'
import {describeError, PlacedError} from '../output/failure.js'
import type {Config} from '../program/flags.js'

export const configName = 'checklist.config.json'

const checks = {
  $schema: string,
  files: arrayOf(string),
  ignore: arrayOf(string),
  ...syntaxChecks,
  encoding: string,
  count: oneOf(counts),
  assignees: arrayOf(string),
  rules: object,
  summary: object,
  refreshSummary: boolean
}

/** @throws If the file cannot be read, or has a bad key or value: with its place. */
export async function readConfig(path: string): Promise<Config> {
  const {text} = await decode(await readBytes(path), undefined)
  const value = await parseJson(text)
  if (!isRecord(value)) throw new PlacedError(`Unexpected ${show(value)}, expected an object`, {line: 1, column: 1})

  // One key at a time, so that a fault has a place.
  for (const [key, entry] of Object.entries(value)) {
    await at([key], () => checkOptions(configName, {[key]: entry}, checks))
    if (key === 'encoding' && entry)
      await at([key], async () => (await import('../input/legacy-encoding.js')).toEncodingName(String(entry)))
    for (const [name, inner] of Object.entries(isRecord(entry) ? entry : {}))
      await at([key, name], () => checkInner(key, name, inner))
  }

  return {
    ...Object.fromEntries(Object.entries(value).filter(([, entry]) => entry !== null)),
    folder: dirname(resolve(path))
  }

  async function at(keys: string[], check: () => unknown): Promise<void> {
    try {
      await check()
    } catch (error) {
      throw new PlacedError(describeError(error), (await import('../parse/json.js')).locateKey(text, keys))
    }
  }
}

async function parseJson(text: string): Promise<unknown> {
  try {
    return JSON.parse(text)
  } catch {
    return (await import('../parse/json.js')).parse(text)
  }
}

async function checkInner(key: string, name: string, value: unknown): Promise<void> {
  // The command has a date of its own for `overdue`.
  if (key === 'summary')
    (await import('./config-checks.js')).checkSummaryOptions('summary', {today: '2000-01-01', [name]: value})
  if (key === 'rules') {
    const severity = oneOf(['off', 'warn', 'error'])
    const {ruleNames} = await import('./config-checks.js')
    checkOptions('rules', {[name]: value}, Object.fromEntries(ruleNames.map((rule) => [rule, severity])))
  }
}
