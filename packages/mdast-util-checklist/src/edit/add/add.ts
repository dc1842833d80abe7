import {lineEnd, quote} from 'checklist-format/internal/base'
import type {TableRow} from 'mdast'
import {findTokens} from '../../features/dialects/fields.js'
import {isUnreadable} from '../../read/model.js'
import {cellContent} from '../../tree/blocks.js'
import {applyTaskChanges, expectFreeId, type TaskFields, type UpdateOptions} from '../change/update.js'
import {expectOneLine} from '../fields/text.js'
import {keepTargets} from '../links/dependencies.js'
import {applyChanges, type Document, isTickText, type Task} from '../source/document.js'
import {lastOffset, startOf} from '../source/layout.js'
import {type Edit, tryRevise} from '../source/revise.js'
import {blockOf, keepColumns} from '../source/table.js'
import {formatNumber, nextNumber} from './numbering.js'
import {findPlace, type Place, type Placement} from './place.js'

/** Add an open task whose text is one line of Markdown. Afterwards the edit is about that task. */
export function insertTask(
  edit: Edit,
  {text, ...values}: TaskFields & {readonly text: string},
  options: Placement & UpdateOptions
): void {
  const words = expectOneLine(text)
  const place = findPlace(edit, options)
  const number = chooseNumber(edit.document, place, words, values.id)
  const task = insertLine(edit, place, number ? `${number} ${words}` : words)
  if (task.values.id !== undefined) expectFreeId(edit.document, task, task.values.id)

  // The tags and mentions in the text were given together with the fields, so the fields do not replace them.
  applyTaskChanges(edit, number ? {...values, id: undefined} : values, {...options, merge: true})
}

/** What goes before the text where the file numbers its tasks: the given id if it is such a number, else the next one. */
function chooseNumber(document: Document, place: Place, words: string, id: TaskFields['id']): string | undefined {
  if (place.previous ? isTickText(document.settings, place.previous) : document.settings.tick) return
  const next = nextNumber(document, place)
  const hasOwn =
    /\[\s*id\s*:/i.test(words) || findTokens(words, words, document.settings.syntax).some(({key}) => key === 'id')
  return next && !hasOwn ? formatNumber(document, String(id ?? next.id).trim(), next.sample) : undefined
}

function insertLine(edit: Edit, {parent, previous, layouts}: Place, line: string): Task {
  const {document} = edit
  for (const layout of layouts) {
    const written = layout.inTable ? copyRow(document, previous as Task, line) : `${layout.marker(0)}[ ] ${line}`
    const revision = tryRevise(document, [layout.insert(written)], {action: 'add the task'})
    if (typeof revision === 'string') continue
    const [task, other] = revision.added
    const above = previous ? previous.outer : parent
    if (!task || task.group || (other && !task.inTable) || task.outer !== (above && revision.follow.get(above)))
      continue

    const problem = revision.document.model.problems.find(
      ({ruleId, place}) =>
        place?.start.line === task.position?.start.line &&
        (isUnreadable(ruleId) || /^(?:empty-task|repeated-id)$/.test(ruleId))
    )
    if (problem) throw new Error(`Cannot add the task: ${problem.reason}`)
    edit.accept(revision)
    edit.tasks = revision.added
    keepTargets(edit, revision.follow)
    return edit.tasks[0] as Task
  }
  throw new Error(`Cannot add ${quote(line)} there: it would not be read as one more task`)
}

/** A row like that of a task, with open boxes, the new text, and empty fields. */
function copyRow({text}: Document, task: Task, line: string): string {
  const row = blockOf(task) as TableRow
  const start = startOf(text, row)
  const contents = row.children.map((cell) => ({
    ...cellContent(text, cell),
    value: typeof cell.checked === 'boolean' ? '[ ]' : cell.data?.checklist?.tasks ? line : ''
  }))
  return applyChanges(text.slice(start, lineEnd(text, lastOffset(text, row))), keepColumns(text, contents), start)
}
