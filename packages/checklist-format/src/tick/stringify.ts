import {defaultTitle, untitled} from '../base/constants.js'
import {createNamer, titleToId} from '../base/names.js'
import {quote} from '../base/quote.js'
import {collapse} from '../base/text.js'
import {isIsoDate} from '../dates/date.js'
import {formatField} from '../fields/brackets.js'
import {encodeValue} from '../fields/encoding.js'
import {checklistJsonKeys, itemJsonKeys} from '../json/field-keys.js'
import type {Checklist, ChecklistItem} from '../json/types.js'
import {type Input, prepareWriting, type Report, type WriteOptions} from '../json/writing.js'
import {escapeTick} from './escape.js'

// The keys that are filtered out here are written, or get a message of their own.
const checklistKeysLeftOut = [...new Set(['desc', 'created', 'modified', ...checklistJsonKeys] as const)].filter(
  (key) => key !== 'id'
)
const itemKeysLeftOut = ['notes' as const, ...itemJsonKeys.filter((key) => !/^(?:id|due|assignee|tags|pri)$/.test(key))]

/**
 * Write checklists as Tick text: flat tasks with `?`, `[x]`, `[dd:]` dates and `[a:]`.
 * Everything else is left out, and reported to `onProblem`.
 *
 * @throws If a checklist is not valid.
 */
export function stringifyTick(input: Input, options?: WriteOptions | null | undefined): string {
  const jobs = prepareWriting('stringifyTick', input, options)
  const name = createNamer()
  // An id such as `default-tasklist-1` means that these tasks had no title, and that a later title took the plain id.
  // They get the same id again only if their title is not written.
  const head = jobs[0]?.checklist
  const untitledHead = head?.title === defaultTitle && head.id.startsWith(`${titleToId(defaultTitle)}-`)
  const ids = jobs.slice(untitledHead ? 1 : 0).map(({checklist}) => name(titleToId(collapse(checklist.title))))
  if (untitledHead) ids.unshift(name(titleToId(defaultTitle)))

  return jobs
    .map(({checklist, report}, index) => {
      const title = collapse(checklist.title)
      if (!title) report('/title', 'Tick text cannot hold a title of only white space')
      if (ids[index] !== checklist.id)
        report('/id', `Tick text cannot hold the id ${quote(checklist.id)}: the title gives the id`)
      reportKeys(checklist, checklistKeysLeftOut, '', report)

      const lines = index === 0 && untitledHead ? [] : [`-- ${title}`.trimEnd()]
      const add = (items: readonly ChecklistItem[], parent: string, prefix: string): void => {
        for (const [offset, item] of items.entries()) {
          const path = `${parent}/items/${offset}`
          const position = prefix + (offset + 1)
          if (item.id !== position)
            report(`${path}/id`, `Tick text cannot hold the id ${quote(item.id)}: the position gives the id`)
          lines.push(writeTask(item, path, report))
          if (!item.items?.length) continue
          report(`${path}/items`, 'Tick text cannot hold nesting: the subtasks follow as tasks, and positions change')
          add(item.items, path, `${position}.`)
        }
      }
      add(checklist.items, '', '')
      return `${lines.join('\n')}\n`
    })
    .join('\n')
}

function writeTask(item: ChecklistItem, path: string, report: Report): string {
  const {due, assignee, tags = []} = item
  let text = writeText(item.text, `${path}/text`, report)

  if (due && isIsoDate(due)) text += ` ${formatField('due', due.slice(0, 10))}`
  if (due && !isIsoDate(due))
    report(`${path}/due`, `Tick text cannot hold ${quote(due)} as \`due\`: it is not an ISO 8601 date`)
  else if (due && due.length > 10)
    report(`${path}/due`, 'Tick text cannot hold the time of day of `due`: the date is kept')
  if (assignee) text += ` ${formatField('assignee', encodeValue(assignee, 'tick'))}`

  const others = tags.filter((tag) => tag !== 'optional')
  if (others.length > 0) report(`${path}/tags`, `Tick text cannot hold \`tags\`: ${others.map(quote).join(', ')}`)
  if (item.pri && item.pri !== 3) report(`${path}/pri`, 'Tick text cannot hold `pri`')
  reportKeys(item, itemKeysLeftOut, path, report)
  return `- ${tags.includes('optional') ? '?' : ''}[${item.done ? 'x' : ''}] ${text}`
}

function writeText(value: string, path: string, report: Report): string {
  const [first, ...rest] = value
    .trim()
    .split(/\r\n?|\n/)
    .map((line) => escapeTick(collapse(line)))
  let text = first || untitled
  if (!first) report(path, 'Tick text cannot hold a text of only white space')

  for (const line of rest) {
    // Tick has no escape for a line that would start a task, a title or a fence.
    const marker = /^(?:--?(?:\s|$)|(?:`{3,}|~{3,})$)/.test(line)
    if (marker) report(path, `Tick text cannot hold a line break before ${quote(line)}: it becomes a space`)
    text += marker ? ` ${line}` : `${text.endsWith('\\') ? ' ' : ''}\\\n${line}`
  }
  return text
}

function reportKeys<Value extends Checklist | ChecklistItem>(
  value: Value,
  keys: Array<keyof Value & string>,
  path: string,
  report: Report
): void {
  for (const key of keys) {
    const held = value[key] as {length?: number} | undefined
    if (held !== undefined && held.length !== 0) report(`${path}/${key}`, `Tick text cannot hold \`${key}\``)
  }
}
