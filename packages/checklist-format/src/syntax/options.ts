import {isRecord, type OptionCheck} from '../base/options.js'
import {listAlternatives} from '../base/quote.js'
import {type BoxState, type Dialect, ownSyntax, type Syntax} from './syntax.js'

/** What counts as a task, apart from the dialects. */
export interface PlainOptions {
  /** Read only the task list items of GFM. This also turns off Tick titles and fences. Default: `false`. */
  readonly gfmOnly?: boolean | null | undefined
  /** Read a list item with no box as an open task if another item of its list is a task. Default: `false`. */
  readonly boxless?: boolean | null | undefined
  /** In rows and summaries, give a task with no due date, assignee or priority that of the nearest parent that has one. Default: `false`. */
  readonly inherit?: boolean | null | undefined
  /** Read `## Title {#id}` as a heading with that id. Default: `false`. */
  readonly headingIds?: boolean | null | undefined
  /** What a character in a box means, such as `{'>': 'open'}`. It overrides the dialects. Default: none. */
  readonly boxes?: Readonly<Record<string, BoxState>> | null | undefined
}

export const boxStates: readonly BoxState[] = ['open', 'done', 'in-progress', 'cancelled', 'optional', 'none']

export const plainChecks = {
  gfmOnly: 'boolean',
  boxless: 'boolean',
  inherit: 'boolean',
  headingIds: 'boolean',
  boxes: {
    test: isRecord,
    expected: `an object that maps one character to ${listAlternatives(boxStates)}`,
    fault: (boxes) =>
      Object.entries(boxes as object)
        .find(([mark, state]) => !/^(?: |[^\s[\]\\])\uFE0F?$/u.test(mark) || !boxStates.includes(state))
        ?.join('=')
  }
} satisfies Record<keyof PlainOptions, OptionCheck>

/** Build the `Syntax` for some options. Check them with `plainChecks` first. */
export function toSyntax(options: PlainOptions | null | undefined, chosen: readonly Dialect[] = []): Syntax {
  const gfmOnly = options?.gfmOnly === true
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
    scanners: [...new Set(chosen.map((dialect) => dialect.scan))],
    noteScanners: [...new Set(chosen.flatMap((dialect) => dialect.scanNote ?? []))]
  }
}
