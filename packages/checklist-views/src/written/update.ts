import type {TextProblem} from 'checklist-format'
import {quote} from 'checklist-format/internal/base'
import type {PageModel} from 'checklist-project/internal'
import type {Root, RootContent} from 'mdast'
import {findViews, malformedView, type WrittenView} from 'mdast-util-checklist/internal/views'
import {createLinks} from '../overview/links.js'
import {checksumOf, findOwned, meaningOf, type Owned, type Row, rowsOf} from '../ownership/owned.js'
import {computeView} from '../page/compute.js'
import {toMarkdown} from './markdown.js'
import {type Replacement, replaceViews, splitLines} from './replace.js'

interface Updated {
  /** It can differ from the given text though no view is stale, as a view with no checksum gets one. */
  text: string
  stale: boolean
  /** How many valid views the text has between comments. */
  count: number
  /** Whether a view lacks the tasks of a file that could not be read. */
  incomplete: boolean
  problems: TextProblem[]
  /** Why views cannot be written without deleting a person's words. If there is a reason, `text` is the given text. */
  refusals: Array<{line: number; reason: string}>
  /** Quotes of the rows that go from a view with no checksum, as a person may have written them. */
  notes: string[]
}

/**
 * Bring the views between the comments of a text up to date. A view that is only formatted differently is left as it is.
 *
 * @param getPage Is called only if the text has such a view.
 */
export function updateViews(text: string, parse: (text: string) => Root, getPage: () => PageModel): Updated {
  const {written: all, problems} = findViews(parse(text))
  const result: Updated = {text, stale: false, count: 0, incomplete: false, problems, refusals: [], notes: []}
  if (all.length === 0) return result
  const page = getPage()
  const links = createLinks(page.model, page.urlOf, {tasks: false})
  const lines = splitLines(text)
  const replacements: Replacement[] = []

  for (const written of all) {
    const computed = computeView(written.view, page)
    if (typeof computed === 'string') {
      problems.push(malformedView(computed, written.node.position))
      continue
    }
    result.count++
    result.incomplete ||= computed.overview.incomplete
    const blocks = toMarkdown(written.view, computed, links)
    const fresh = parse(blocks.join('\n\n')).children
    const owned = findOwned(written)
    if (!needsWriting(written, owned, fresh, lines, result)) continue
    const record = `checklist-sum: ${fresh.map(checksumOf).join('.')}`
    replacements.push({
      written,
      old: written.between.filter((node) => owned.blocks.includes(node) || node === written.record?.node),
      blocks: [...blocks, written.node.type === 'html' ? `<!-- ${record} -->` : `{/* ${record} */}`]
    })
  }

  if (result.refusals.length > 0 || replacements.length === 0) return result
  result.text = replaceViews(lines, replacements)
  if (findViews(parse(result.text)).written.length !== all.length)
    throw new Error('Cannot write a view here without changing how the text around it is read')
  return result
}

/** Compare a view with what it should be, and add what the user must know of that to `result`. */
function needsWriting(
  {record}: WrittenView,
  {blocks, unproven, conflict}: Owned,
  fresh: readonly RootContent[],
  lines: readonly string[],
  result: Updated
): boolean {
  if (conflict) {
    const start = (conflict.position?.start.line ?? 1) - 1
    result.refusals.push({
      line: lines.findIndex((line, index) => index >= start && line.includes('<<<<<<<')) + 1,
      reason: 'Cannot update a view that has a merge conflict. Delete both sides of the conflict with its markers'
    })
    return false
  }

  const wanted = new Set(fresh.flatMap(rowsOf).map(({meaning}) => meaning))
  const lost = unproven.filter(({meaning}) => !wanted.has(meaning))
  const quoteRow = ({line}: Row): string =>
    quote(
      String(lines[line - 1])
        .trim()
        .replace(/ {2,}/g, ' ')
    )
  // Before there were checksums, a person's row in an up-to-date view passed the check, and it still does.
  const foreign = record ? lost : lost.filter(({looksOurs}) => !looksOurs)
  const isCurrent = describe(blocks, record ? [] : foreign) === describe(fresh, [])
  if (isCurrent) return foreign.length === 0 && String(record?.sums) !== String(fresh.map(checksumOf))

  result.stale = true
  if (foreign.length === 0) for (const row of lost) result.notes.push(`Removed ${quoteRow(row)} from a view`)
  else {
    // A stale row differs too, so the rows that cannot be ours come first.
    const rows = foreign.toSorted((left, right) => Number(left.looksOurs) - Number(right.looksOurs))
    const places = rows.slice(0, 10).map((row) => `line ${row.line} ${quoteRow(row)}`)
    result.refusals.push({
      line: (rows[0] as Row).line,
      reason: `Cannot update a view that was changed by hand, as this would be lost: ${places.join(', ')}${rows.length > 10 ? ', …' : ''}. Move what you want to keep out of the view, and delete the rest of its table or graph`
    })
  }
  return true
}

function describe(blocks: readonly RootContent[], skipped: readonly Row[]): string {
  const isKept = (row: Row): boolean => !skipped.some(({line}) => line === row.line)
  return blocks
    .flatMap((node) => {
      const rows = rowsOf(node)
      return rows.length > 0 ? rows.filter(isKept).map(({meaning}) => meaning) : meaningOf(node)
    })
    .join('\n')
}
