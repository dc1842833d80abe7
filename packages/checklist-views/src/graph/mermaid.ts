import type {Item} from 'checklist-format/internal/model'
import type {ProjectFile} from 'checklist-format/internal/project'
import {findEdges, nodesOf, type Standing, standingOf} from '../overview/dependencies.js'
import {addTo, createOverview, oneLine, type Project, type ViewOptions} from '../overview/overview.js'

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

/** A flowchart in which each arrow leads from a task to one that comes after it. */
export function toMermaid(project: Project, options?: ViewOptions | null | undefined): string {
  const overview = createOverview('toMermaid', project, options)
  const edges = findEdges(overview)
  const ids = new Map(nodesOf(edges).map((item, index) => [item, `t${index + 1}`]))
  const files = new Map<ProjectFile, Item[]>()
  const classes = new Map<Standing, string[]>()
  for (const item of ids.keys()) addTo(files, overview.fileOf(item), item)

  const lines = ['flowchart LR']
  const boxed = files.size > 1
  for (const [index, [{name}, items]] of [...files].entries()) {
    if (boxed) lines.push(`  subgraph f${index + 1}["${toLabel(name)}"]`)
    for (const item of items) {
      const standing = standingOf(item, overview.today, overview.inherit)
      addTo(classes, standing, String(ids.get(item)))
      lines.push(
        `${boxed ? '    ' : '  '}${ids.get(item)}["${marks[standing] ?? ''}${toLabel(overview.textOf(item))}"]`
      )
    }
    if (boxed) lines.push('  end')
  }
  for (const {from, to} of edges) lines.push(`  ${ids.get(from)} --> ${ids.get(to)}`)
  for (const [standing, members] of classes)
    if (standing !== 'open')
      lines.push(`  classDef ${standing} ${styles[standing]}`, `  class ${members.join()} ${standing}`)

  const text = `${lines.join('\n')}\n`
  if (edges.length === 0) options?.onMessage?.({reason: 'No dependencies'})
  else if (edges.length > limits.edges || text.length > limits.characters)
    options?.onMessage?.({
      reason: `By default Mermaid draws at most ${limits.edges} arrows and ${limits.characters} characters: name fewer files, or use a filter such as \`--state open\``
    })
  return text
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
