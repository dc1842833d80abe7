import {listAlternatives, quote} from 'checklist-format/internal/base'
import {readRelativeDate} from 'checklist-format/internal/dates'
import {filterFlags, outputFlags, readFlag, type ViewFlag, type ViewName, type ViewValues, viewNames} from './flags.js'
import {splitWords} from './words.js'

/** What the words of a view ask for. */
export interface View {
  name: ViewName
  /** Files, folders and globs, as they are written. */
  paths: string[]
  /** Dates are as they are written; see `withDates`. */
  values: ViewValues
}

class Malformed extends Error {}

/** Whether a relative date is valid does not depend on the day. */
const anyDay = '2000-01-01'

/** Parse the words that one would type after `checklist`. Returns the view, or the reason why they are not one. */
export function parseView(text: string): View | string {
  const {value: words, expected} = splitWords(text)
  if (!words) return `Unexpected open quote in a view, expected ${expected}`
  const [first, ...rest] = words
  const name = viewNames.find((name) => name === first)
  if (!name)
    return `Unexpected ${first === undefined ? 'empty view' : `${quote(first)} at the start of a view`}, expected ${listAlternatives(viewNames)}`

  try {
    return readArguments(name, rest)
  } catch (error) {
    if (error instanceof Malformed) return error.message
    throw error
  }
}

/** The values of a view, with dates such as `friday` worked out. */
export function withDates(values: ViewValues, today: string): ViewValues {
  const dates = filterFlags
    .filter(({date, key}) => date && values[key] !== undefined)
    .map(({key}) => [key, readRelativeDate(String(values[key]), today).value?.slice(0, 10)])
  return {...values, ...Object.fromEntries(dates)}
}

function readArguments(name: ViewName, words: string[]): View {
  const flags = [...filterFlags, ...outputFlags[name]]
  const paths: string[] = []
  const values: Record<string, unknown> = {}

  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    if (word === '--') paths.push(...words.splice(0))
    else if (!word.startsWith('-')) paths.push(word)
    else {
      const [, typed = word, attached] = /^(--[^=]+)=(.*)$/s.exec(word) ?? []
      const flag = findFlag(flags, typed, name)
      values[flag.key] = flag.argument
        ? readValue(flag, attached ?? words.shift(), values[flag.key])
        : readSwitch(flag, attached)
    }
  }

  for (const {name, key, conflicts} of flags) {
    if (conflicts && values[key] && values[conflicts])
      throw new Malformed(
        `Unexpected \`${name}\` together with \`--${conflicts}\` in a view, expected only one of them`
      )
  }
  return {name, paths, values}
}

function findFlag(flags: readonly ViewFlag[], typed: string, view: ViewName): ViewFlag {
  const flag = flags.find(({name}) => name === typed)
  if (flag) return flag
  const names = listAlternatives(flags.map(({name}) => name))
  throw new Malformed(`Unexpected flag ${quote(typed)} in a \`${view}\` view, expected ${names}`)
}

function readSwitch({name}: ViewFlag, text: string | undefined): boolean {
  if (text !== undefined) throw new Malformed(`Unexpected ${quote(text)} for \`${name}\` in a view, expected no value`)
  return !name.startsWith('--no-')
}

function readValue(flag: ViewFlag, text: string | undefined, previous: unknown): unknown {
  // Otherwise `--assignee --overdue` would quietly show the tasks of nobody.
  if (text === undefined || filterFlags.concat(...Object.values(outputFlags)).some(({name}) => name === text))
    throw new Malformed(`Unexpected \`${flag.name}\` with no value in a view, expected its ${flag.argument}`)
  const {value, expected} = flag.date ? readRelativeDate(text, anyDay) : readFlag(flag, text, previous)
  if (expected !== undefined)
    throw new Malformed(`Unexpected ${quote(text)} for \`${flag.name}\` in a view, expected ${expected}`)
  return flag.date ? text : value
}
