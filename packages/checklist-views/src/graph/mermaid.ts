import type {Item} from 'checklist-format/internal/model'
import {cutGraph, type Edge, findEdges, nodesOf, type Standing, standingOf} from '../overview/dependencies.js'
import {
  addTo,
  createOverview,
  type Overview,
  oneLine,
  type Project,
  type ViewOptions,
  wholeNumber
} from '../overview/overview.js'

// No fill and no color of text, so that they suit a light and a dark theme.
const styles: Record<Exclude<Standing, 'open'>, string> = {
  done: 'stroke:#2da44e,stroke-width:2px',
  cancelled: 'stroke:#8c959f,stroke-dasharray:2 4',
  overdue: 'stroke:#e5484d,stroke-width:3px',
  blocked: 'stroke:#c98a00,stroke-width:2px,stroke-dasharray:6 3'
}
const marks: Partial<Record<Standing, string>> = {done: '✓ ', cancelled: '✗ '}
/** A hyphen or stop, with the character on either side of it. */
const inSentence = /^(?:[\p{L}\d][.-][\p{L}\d]|\p{L}[.!] )$/u
const limits = {edges: 500, characters: 50_000}

export interface MermaidOptions extends ViewOptions {
  /** Draw at most so many tasks. What is still open is kept, from its start. Default: all. */
  readonly limit?: number | null | undefined
}

/** A flowchart in which each arrow leads from a task to one that comes after it. */
export function toMermaid(project: Project, options?: MermaidOptions | null | undefined): string {
  const overview = createOverview('toMermaid', project, options, {limit: wholeNumber})
  const all = findEdges(overview)
  const {edges, note} = cutGraph(all, options?.limit ?? Number.POSITIVE_INFINITY)
  const title = oneLine(options?.title ?? '')
  const matter = title ? `---\ntitle: ${toYamlString(title)}\n---\n` : ''
  const text = `${matter}${toFlowchart(edges, overview).join('\n')}\n`

  const reason = all.length === 0 ? 'No dependencies' : note
  if (reason) options?.onMessage?.({reason})
  if (edges.length > limits.edges || text.length > limits.characters)
    options?.onMessage?.({
      reason: `By default Mermaid draws at most ${limits.edges} arrows and ${limits.characters} characters: name fewer files, or use \`--limit\` or a filter such as \`--state open\``
    })
  return text
}

/** The lines of a flowchart. The tasks of each file are in a box of their own, where there are several files. */
export function toFlowchart(edges: readonly Edge[], overview: Overview): string[] {
  const ids = new Map(nodesOf(edges).map((item, index) => [item, `t${index + 1}`]))
  const files = new Map<string, Item[]>()
  const classes = new Map<Standing, string[]>()
  for (const item of ids.keys()) addTo(files, overview.isHidden(item) ? 'Drafts' : overview.fileOf(item).name, item)

  function toNode(item: Item): string {
    const standing = standingOf(item, overview)
    addTo(classes, standing, String(ids.get(item)))
    return `  ${ids.get(item)}["${marks[standing] ?? ''}${toLabel(overview.textOf(item))}"]`
  }

  const nodes = [...files].flatMap(([name, items], index) =>
    files.size > 1
      ? [`  subgraph f${index + 1}["${toLabel(name)}"]`, ...items.map((item) => `  ${toNode(item)}`), '  end']
      : items.map(toNode)
  )
  const arrows = edges.map(({from, to}) => `  ${ids.get(from)} --> ${ids.get(to)}`)
  const styling = [...classes].flatMap(([standing, members]) =>
    standing === 'open' ? [] : [`  classDef ${standing} ${styles[standing]}`, `  class ${members.join()} ${standing}`]
  )
  return ['flowchart LR', ...nodes, ...arrows, ...styling]
}

/** Whether `toFlowchart` could have written a line. */
export function isFlowchartLine(line: string): boolean {
  return (
    /^(?:flowchart LR|(?:subgraph f|t)\d+\["[^"]*"\]|end|t\d+ --> t\d+|class t[\dt,]+ [a-z]+)$/.test(line) ||
    Object.entries(styles).some(([standing, style]) => line === `classDef ${standing} ${style}`)
  )
}

/** Mermaid looks for directives and HTML before it parses the front matter, so their characters are escaped too. */
function toYamlString(text: string): string {
  return JSON.stringify(text).replace(/[%<>#]/g, (character) => `\\x${character.charCodeAt(0).toString(16)}`)
}

/**
 * Inside quotes Mermaid still reads HTML, Markdown, maths, icons, directives and `direction TB`.
 * So all punctuation becomes a character code, but for what is plainly part of a sentence.
 */
function toLabel(text: string): string {
  // It decodes these two pairs even in the finished picture, so a word joiner must part them.
  const parted = oneLine(text).replace(/ﬂ(?=°)|¶(?=ß)/g, '$&\u2060')
  return parted.replace(
    /(?![,?'()/])[!-/:-@[-`{-~\u2028\u2029]|(?<=direction)\s|(?<=^\d+)\)/giu,
    (character, index: number, whole: string) => {
      const around = `${whole[index - 1] ?? ' '}${character}${whole[index + 1] ?? ' '}`
      // After `www`, a dot would start a link.
      const startsLink = /www/i.test(whole.slice(Math.max(0, index - 3), index))
      return inSentence.test(around) && !startsLink ? character : `#${character.codePointAt(0)};`
    }
  )
}
