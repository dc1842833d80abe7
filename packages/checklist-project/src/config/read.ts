import {statSync} from 'node:fs'
import {resolve} from 'node:path'
import {isRecord, show} from 'checklist-format/internal/base'
import {describeError, formatNotice, PlacedError, toFailure} from '../base/errors.js'
import {configName} from '../base/paths.js'
import {readBytes} from '../input/bytes.js'
import {decode} from '../input/encoding.js'
import {locateKey, parseJson} from '../parse/json-syntax.js'
import {type Config, checkConfig} from './keys.js'

/** @throws If the file cannot be read, or has a bad key or value. The error has the `file`, `line` and `column`, also in its message. */
export function readConfig(name: string, cwd: string): Config {
  try {
    return parseConfig(readText(resolve(cwd, name)))
  } catch (error) {
    const failure = toFailure(name, error)
    const {line, column} = failure.point ?? {}
    throw Object.assign(new Error(formatNotice(failure)), {file: name, line, column, reason: failure.reason})
  }
}

/** A pipe, as in `--config <(command)`, can be read only once, and a project reads its config at each refresh. */
const piped = new Map<string, string>()

function readText(path: string): string {
  const text = piped.get(path) ?? decode(readBytes(path), undefined).text
  if (!statSync(path).isFile()) piped.set(path, text)
  return text
}

function parseConfig(text: string): Config {
  const config = parseJson(text)
  if (!isRecord(config)) throw new PlacedError(`Unexpected ${show(config)}, expected an object`, {line: 1, column: 1})

  checkConfig(configName, config, {$schema: 'string'}, (keys, check) => {
    try {
      check()
    } catch (error) {
      throw new PlacedError(describeError(error), locateKey(text, keys))
    }
  })
  return config
}
