import {eastAsianWidth} from 'get-east-asian-width'
import {markdownTable} from 'markdown-table'
import type {View} from 'mdast-util-checklist/internal/views'
import {toFlowchart} from '../graph/mermaid.js'
import {groupList} from '../list/groups.js'
import type {List} from '../list/list.js'
import {cutGraph, findEdges} from '../overview/dependencies.js'
import type {Links} from '../overview/links.js'
import {nameOf, nameOfSection, pathOf} from '../overview/names.js'
import {type Overview, oneLine, type Task} from '../overview/overview.js'
import type {Tally} from '../overview/tally.js'
import {fraction, shorten} from '../overview/wording.js'
import {createWords, leftOut} from '../overview/words.js'
import type {Computed} from '../page/compute.js'
import type {Status} from '../status/status.js'

// Each kind of cell has a shape of its own, which `ownership/look.ts` knows.
// Nothing here depends on the date, so a view goes stale only when its tasks change or its filters choose others.

/** Mermaid refuses to draw more than 500 arrows, and a graph may have twice as many arrows as tasks. */
const defaultNodes = 200

/** The blocks of a view, for a page on which no plugin runs. They are written as Prettier would write them. */
export function toMarkdown(
  view: View,
  {list, status, overview, cautionsIn}: Computed,
  links: Required<Links>
): string[] {
  const {title = '', by, limit} = view.values
  const [body, note] = list
    ? listBlocks(list, by, links)
    : status
      ? statusBlocks(status, by, links)
      : graphBlocks(overview, limit ?? defaultNodes)
  const notes = [note ?? [], cautionsIn(createWords())].flat().map((text) => `_${text}_`)
  return [titleBlock(title), body, ...notes].filter((block) => block !== undefined)
}

function titleBlock(title: string): string | undefined {
  return oneLine(title) ? `**${escapeText(title)}**` : undefined
}

type Blocks = [body: string | undefined, note: string | undefined]

function listBlocks(list: List, by: View['values']['by'], links: Required<Links>): Blocks {
  const {tasks, omitted, overview} = list
  const note = omitted > 0 ? leftOut(omitted, 'task') : undefined
  if (tasks.length === 0) return [undefined, note ?? 'No tasks.']
  const toRow = ({item, row}: Task): Record<string, string> => ({
    Task: link(overview.textOf(item), links.task(item)),
    State: describeState(row),
    Due: row.due ?? '',
    Assignee: row.assignees.map((name) => code(name.replace(/^@/, ''))).join(', '),
    Notes: code(shorten(row.notes ?? '', 200)),
    File: link(nameOf(overview.fileOf(item)), links.file(overview.fileOf(item)))
  })
  // The groups share one table, in which each starts with a row that has only its name.
  const blank = Object.fromEntries(Object.keys(toRow(tasks[0] as Task)).map((column) => [column, '']))
  const rows = by
    ? groupList(list, by).flatMap((group) => [
        {...blank, Task: `**${escapeText(group.name)}**`},
        ...group.tasks.map(toRow)
      ])
    : tasks.map(toRow)
  return [toTable(rows), note]
}

function describeState({state, blocked, pri, optional}: Task['row']): string {
  const words = [
    state.replace('-', ' '),
    blocked && 'blocked',
    ['urgent', 'high priority'][pri - 1],
    optional && 'optional'
  ]
  return words.filter(Boolean).join(', ')
}

function statusBlocks(status: Status, by: string | undefined, links: Required<Links>): Blocks {
  if (status.isEmpty) return [undefined, 'No tasks.']
  const subject = by === 'assignee' ? 'Assignee' : by === 'tag' ? 'Tag' : status.files.length > 0 ? 'File' : 'Tasks'
  const toRow = (name: string, counts: Tally): Record<string, string> => ({
    [subject]: name,
    Done: fraction(counts),
    Progress: counts.percent === undefined ? '–' : `${counts.percent}%`,
    Blocked: counts.blocked > 0 ? String(counts.blocked) : ''
  })
  const names = status.files.map(({file}) => nameOf(file))
  const rows = [
    ...status.files.flatMap(({file, counts, checklists, countOf}) => {
      const own = nameOf(file)
      const name = names.indexOf(own) === names.lastIndexOf(own) ? own : `${own} (${pathOf(file)})`
      const parts = checklists.length > 1 ? checklists : []
      return [
        toRow(link(name, links.file(file)), counts),
        ...parts.map((section) =>
          toRow(`↳ ${link(nameOfSection(section, file), links.section(section, file))}`, countOf(section))
        )
      ]
    }),
    ...status.groups.map(({name, counts}) => toRow(name ? code(name) : `_No ${by}_`, counts)),
    ...(status.showsTotal ? [toRow('**Total**', status.total)] : [])
  ]
  return [toTable(rows), status.note]
}

function graphBlocks(overview: Overview, limit: number): Blocks {
  const {edges, note} = cutGraph(findEdges(overview), limit)
  if (edges.length === 0) return [undefined, note ?? 'No dependencies.']
  return [['```mermaid', ...toFlowchart(edges, overview), '```'].join('\n'), note]
}

/** A column in which every cell is empty is left out. */
function toTable(rows: ReadonlyArray<Record<string, string>>): string {
  const columns = Object.keys(rows[0] ?? {}).filter((name) => rows.some((row) => row[name]))
  return markdownTable([columns, ...rows.map((row) => columns.map((name) => row[name]))], {stringLength: widthOf})
}

/** The width in a font whose letters are all equally wide. */
function widthOf(text: string): number {
  if (!/[^ -~]/.test(text)) return text.length
  let width = 0
  for (const {segment} of new Intl.Segmenter('en').segment(text))
    width += /\p{Emoji_Presentation}|\uFE0F/u.test(segment) ? 2 : eastAsianWidth(segment.codePointAt(0) as number)
  return width
}

function link(text: string, url = ''): string {
  return `[${escapeText(text) || '…'}](${url.replace(/[()]/g, (bracket) => (bracket === '(' ? '%28' : '%29'))})`
}

/** Escape what Markdown, GitHub, MDX or Obsidian would take for syntax inside a line. */
function escapeText(text: string): string {
  return oneLine(text).replace(/[\\`*[\]<|~${}]|&(?=#?\w+;)|(?<=%)%|(?<![\p{L}\d])_|_(?![\p{L}\d])/gu, '\\$&')
}

function code(text: string): string {
  // A word joiner keeps a backslash from escaping the backslash that escapes the bar.
  const content = oneLine(text)
    .replace(/\\(?=\|)/g, '\\\u2060')
    .replaceAll('|', '\\|')
  const longest = Math.max(0, ...(content.match(/`+/g) ?? []).map(({length}) => length))
  const padding = /^`|`$/.test(content) ? ' ' : ''
  return content && '`'.repeat(longest + 1) + padding + content + padding + '`'.repeat(longest + 1)
}
