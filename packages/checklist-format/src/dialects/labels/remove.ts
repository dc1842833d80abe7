import type {Range} from '../../base/locator.js'
import {findLabels, type Label, parenthesesAround, toRuns} from './find.js'

/**
 * What to take out of the text of a task with some of its values: the label of the last one, a separator, and parentheses
 * that are then empty. Gives nothing if a value is part of a sentence.
 */
export function removeValues(text: string, values: readonly Range[]): Range[] | undefined {
  const starts = new Set(values.map(({start}) => start))
  const isGone = ({start}: Range): boolean => starts.has(start)
  const isEmptied = (label: Label): boolean => label.values.every(isGone)
  const labels = findLabels(text, text, true)
  const found = labels.flatMap((label) => (label.inSentence ? [] : label.values.filter(isGone)))
  if (found.length < values.length) return

  return toRuns(text, labels).flatMap((run) =>
    run.every(isEmptied)
      ? withSeparator(text, parenthesesAround(text, run), {start: Number(run[0]?.start), end: Number(run.at(-1)?.end)})
      : [
          ...fromList(run, isEmptied),
          ...run.flatMap((label) => (isEmptied(label) ? [] : fromList(label.values, isGone)))
        ]
  )
}

/** Each entry goes with the separator before it, or with the one after it if no earlier entry stays. */
function fromList<Entry extends Range>(entries: readonly Entry[], isGone: (entry: Entry) => boolean): Range[] {
  const first = entries.findIndex((entry) => !isGone(entry))
  return entries.flatMap((entry, index) => {
    if (!isGone(entry)) return []
    return index < first
      ? {start: entry.start, end: Number(entries[index + 1]?.start)}
      : {start: Number(entries[index - 1]?.end), end: entry.end}
  })
}

function withSeparator(text: string, parentheses: Range | undefined, labels: Range): Range {
  let {start, end} = parentheses ?? labels
  const isWrapped = (): boolean => /^(?:\*\*|__|~~|\[\]|【】)$/.test(text.charAt(start - 1) + text.charAt(end))
  while (isWrapped()) [start, end] = [start - 1, end + 1]
  const [before, after] = [text.slice(0, start), text.slice(end)]
  const isFirst = /(?:^|[(（[【])[\s*_]*$/.test(before.slice(-8)) && (start < 8 || /\S/.test(before.slice(-8)))
  if (isFirst) return {start, end: end + Number(/^[,，、;；|｜]?[ \t]*/.exec(after)?.[0].length)}
  const words = before.trimEnd()
  const isAlone = parentheses !== undefined || start < labels.start
  // A full stop that ends the labels goes with them, where the sentence before them has its own.
  if (/[.。]$/.test(words) && /^[.。]/.test(after)) end++
  return {
    start:
      isAlone && !/[—–-]$/.test(words)
        ? words.length
        : words.replace(/(?:[,，、;；|｜·•—–→]|\s[-/]+)$/, '').trimEnd().length,
    end
  }
}
