import type {OptionCheck} from '../base/options.js'
import {type PlainOptions, plainChecks, toSyntax} from '../syntax/options.js'
import type {Form, Syntax} from '../syntax/syntax.js'
import {github} from './github.js'
import {gitlab} from './gitlab.js'
import {kiro} from './kiro.js'
import {labels} from './labels/index.js'
import {numbered} from './numbered.js'
import {obsidian} from './obsidian.js'

const dialects = {obsidian, github, gitlab, numbered, kiro, labels}

export type DialectName = keyof typeof dialects

export const dialectNames = Object.keys(dialects) as DialectName[]

/** What counts as a task. */
export interface SyntaxOptions extends PlainOptions {
  /** Other tools' syntax to read besides ours. Default: none. */
  readonly dialects?: readonly DialectName[] | null | undefined
}

export const syntaxChecks = {...plainChecks, dialects: {arrayOf: dialectNames}} satisfies Record<
  keyof SyntaxOptions,
  OptionCheck
>

/** Build the `Syntax` for some options. Check them with `syntaxChecks` first. */
export function settleSyntax(options: SyntaxOptions | null | undefined): Syntax {
  // The dialects are applied in a fixed order, whichever order the user names them in.
  const chosen = dialectNames.filter((name) => options?.dialects?.includes(name))
  return toSyntax(
    options,
    chosen.map((name) => dialects[name])
  )
}

/** Look up a form of any dialect by its name, which is what a node stores. */
export function formNamed(name: string | undefined): Form | undefined {
  return name === undefined
    ? undefined
    : Object.values(dialects)
        .flatMap(({forms}) => forms)
        .find((form) => form.name === name)
}

/** The dialects that their fields can suggest, each with a quick test that a text may have one. */
export function listHints(): Array<{name: DialectName; hint: RegExp}> {
  return dialectNames.flatMap((name) => (dialects[name].hint ? {name, hint: dialects[name].hint} : []))
}
