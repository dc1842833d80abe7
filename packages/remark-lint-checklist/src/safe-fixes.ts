import type {TextProblem} from 'checklist-format'
import {matchField} from 'checklist-format/internal/fields'
import type {Item, Section} from 'checklist-format/internal/model'
import {type Finding, runRules, type Subject} from './findings.js'
import {applyFixes} from './fix.js'
import type {Settings} from './options.js'

/** Reads a version of the file that is being linted. Its dependencies on other files hold only during `use`. */
export type Reader = <Result>(text: string, use: (subject: Subject) => Result) => Result

/** What a task or checklist has, and what is reported about it. */
interface Standing {
  line: number
  values: Item['values']
  rules: string[]
}

/**
 * Take the fix from each finding that would turn text into a field, if that field would replace another or cause a new
 * message. The fixes are tried out on the text, so this holds for every rule and dialect.
 */
export function withSafeFixes(findings: Finding[], text: string, read: Reader, settings: Settings): Finding[] {
  const makesField = ({fix}: Finding): unknown =>
    fix && (matchField(fix.value, 0) ?? matchField(fix.value, 0, 'checklist'))
  const all = new Set(findings.filter(makesField))
  if (all.size === 0) return findings

  function readWith(chosen: readonly Finding[]): Standing[] {
    const applied = new Set(chosen)
    const fixed = applyFixes(
      text,
      findings.filter((finding) => applied.has(finding))
    ).text
    return read(fixed, (subject) => toStandings(subject, settings))
  }

  const before = readWith([])
  const safe: Finding[] = []
  for (const round of toRounds(all, before)) {
    // Each pass gives up some fixes, until the others do no harm.
    while (round.size > 0) {
      const after = readWith([...safe, ...[...round.values()].flat()])
      const harmed = [...before.keys()].filter((index) => isHarmed(before[index] as Standing, after[index]))
      if (harmed.length === 0) break
      for (const index of findCulprits(round, harmed)) round.delete(index)
    }
    for (const group of round.values()) safe.push(...group)
  }

  for (const finding of safe) all.delete(finding)
  return findings.map((finding) => (all.has(finding) ? {...finding, fix: undefined} : finding))
}

/** The fixes to try at once, by the index of their task. */
type Round = Map<number, Finding[]>

/**
 * A round has one fix for each task, so that one bad fix does not hold back the others. The escapes of a task count as
 * one fix, because an escape that stayed beside a field would be taken for text.
 */
function toRounds(findings: Iterable<Finding>, standings: readonly Standing[]): Round[] {
  const rounds: Round[] = [new Map()]
  for (const finding of findings) {
    const index = indexAt(standings, finding)
    const isEscape = finding.ruleId === 'checklist-escaped-field'
    let number = isEscape ? 0 : 1
    while (!isEscape && rounds[number]?.has(index)) number++
    const round = rounds[number] ?? new Map()
    rounds[number] = round.set(index, [...(round.get(index) ?? []), finding])
  }
  return rounds
}

/** A fix can also harm another task, most likely through a new id. */
function findCulprits(round: Round, harmed: readonly number[]): number[] {
  const own = harmed.filter((index) => round.has(index))
  const isId = ({fix}: Finding): boolean => matchField(String(fix?.value), 0)?.key === 'id'
  const withIds = [...round].filter(([, group]) => group.some(isId)).map(([index]) => index)
  return [own, withIds].find((indexes) => indexes.length > 0) ?? [...round.keys()]
}

function isHarmed(before: Standing, after: Standing | undefined): boolean {
  if (!after) return true
  const count = ({rules}: Standing, rule: string): number => rules.filter((each) => each === rule).length
  const keeps = ([key, value]: [string, unknown]): boolean =>
    [value].flat().every((entry) => JSON.stringify(after.values[key as never] ?? null).includes(JSON.stringify(entry)))
  return (
    after.rules.some((rule) => count(after, rule) > count(before, rule)) ||
    !Object.entries(before.values).every((entry) => entry[1] === undefined || keeps(entry))
  )
}

/** In the order of the file. A checklist stands for the lines above its first task. */
function toStandings(subject: Subject, settings: Settings): Standing[] {
  const standings = subject.sections.flatMap((section: Section, index) => [
    {line: (subject.sections[index - 1]?.items.at(-1)?.position?.end.line ?? 0) + 1, values: section.values, rules: []},
    ...section.items.map(({position, values}): Standing => ({line: position?.start.line ?? 0, values, rules: []}))
  ])
  // A second value for a field is harm also where its rule is off.
  const repeated = subject.problems.filter(({ruleId}) => ruleId === 'repeated-field')
  for (const problem of [...runRules(subject, settings), ...repeated])
    standings[indexAt(standings, problem)]?.rules.push(problem.ruleId)
  return standings
}

function indexAt(standings: readonly Standing[], {place}: TextProblem): number {
  let low = 0
  for (let high = standings.length - 1; low < high; ) {
    const middle = (low + high + 1) >> 1
    if ((standings[middle] as Standing).line <= (place?.start.line ?? 0)) low = middle
    else high = middle - 1
  }
  return low
}
