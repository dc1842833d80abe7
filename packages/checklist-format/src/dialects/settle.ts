import {isRecord, type OptionCheck} from '../base/options.js'
import {listAlternatives} from '../base/quote.js'
import {type BoxState, type Dialect, type Form, ownSyntax, type Syntax} from '../syntax/syntax.js'
import {github} from './github.js'
import {gitlab} from './gitlab.js'
import {kiro} from './kiro.js'
import {numbered} from './numbered.js'
import {obsidian} from './obsidian.js'

const dialects = {obsidian, github, gitlab, numbered, kiro}

export type DialectName = keyof typeof dialects

export const dialectNames = Object.keys(dialects) as DialectName[]

/** What counts as a task. */
export interface SyntaxOptions {
  /** Read only the task list items of GFM. This also turns off Tick titles and fences. Default: `false`. */
  readonly gfmOnly?: boolean | null | undefined
  /** Read a list item with no box as an open task if another item of its list is a task. Default: `false`. */
  readonly boxless?: boolean | null | undefined
  /** In rows and summaries, give a task with no due date, assignee or priority that of the nearest parent that has one. Default: `false`. */
  readonly inherit?: boolean | null | undefined
  /** Read `## Title {#id}` as a heading with that id. Default: `false`. */
  readonly headingIds?: boolean | null | undefined
  /** Other tools' syntax to read besides ours. Default: none. */
  readonly dialects?: readonly DialectName[] | null | undefined
  /** What a character in a box means, such as `{'>': 'open'}`. It overrides the dialects. Default: none. */
  readonly boxes?: Readonly<Record<string, BoxState>> | null | undefined
}

export const boxStates: readonly BoxState[] = ['open', 'done', 'in-progress', 'cancelled', 'optional', 'none']

export const syntaxChecks = {
  gfmOnly: 'boolean',
  boxless: 'boolean',
  inherit: 'boolean',
  headingIds: 'boolean',
  dialects: {arrayOf: dialectNames},
  boxes: {
    test: isRecord,
    expected: `an object that maps one character to ${listAlternatives(boxStates)}`,
    fault: (boxes) =>
      Object.entries(boxes as object)
        .find(([mark, state]) => !/^(?: |[^\s[\]\\])\uFE0F?$/u.test(mark) || !boxStates.includes(state))
        ?.join('=')
  }
} satisfies Record<keyof SyntaxOptions, OptionCheck>

/** Build the `Syntax` for some options. Check them with `syntaxChecks` first. */
export function settleSyntax(options: SyntaxOptions | null | undefined): Syntax {
  const gfmOnly = options?.gfmOnly === true
  // The dialects are applied in a fixed order, whichever order the user names them in.
  const chosen = dialectNames.filter((name) => options?.dialects?.includes(name)).map((name): Dialect => dialects[name])
  const marks = new Map(ownSyntax.marks)
  const added = [...chosen.map((dialect) => dialect.marks), options?.boxes].flatMap((each) =>
    Object.entries(each ?? {})
  )
  for (const [mark, state] of added) marks.set(mark.replace('\uFE0F', ''), state)

  return {
    ...(Object.assign({}, ...chosen) as Partial<Dialect>),
    gfmOnly,
    inherit: options?.inherit === true,
    headingIds: options?.headingIds === true,
    boxless: !gfmOnly && options?.boxless === true,
    // An edit takes the first mark that fits, so those of a dialect go before ours.
    marks: new Map([
      ...[' ', 'x', ...added.map(([mark]) => mark.replace('\uFE0F', ''))].map(
        (mark) => [mark, marks.get(mark) as BoxState] as const
      ),
      ...marks
    ]),
    forms: [...new Set(chosen.flatMap((dialect) => dialect.forms))],
    scanners: [...new Set(chosen.map((dialect) => dialect.scan))]
  }
}

/** Look up a form of any dialect by its name, which is what a node stores. */
export function formNamed(name: string | undefined): Form | undefined {
  return name === undefined
    ? undefined
    : Object.values(dialects)
        .flatMap(({forms}) => forms)
        .find((form) => form.name === name)
}
