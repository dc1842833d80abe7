import {checkOptions} from 'checklist-format/internal/base'
import {type PlainOptions, plainChecks, toSyntax} from 'checklist-format/internal/syntax'
import type {Root} from 'mdast'
import {attachCore, createLifter, refuse} from 'mdast-util-checklist/internal/core'
import type {Processor} from 'unified'
import type {VFile} from 'vfile'

export type {Checklist, ChecklistField, ChecklistTitle} from 'mdast-util-checklist'

export type Options = PlainOptions

/** A smaller `remark-checklist` for a browser. It reads only our own syntax, and cannot write Markdown. */
export default function remarkChecklistCore(
  this: Processor,
  options?: Options | null | undefined
): (tree: Root, file: VFile) => undefined {
  checkOptions('remark-checklist/core', options, {...plainChecks, dialects: {arrayOf: 'string'}, lift: 'boolean'})
  const {dialects, lift} = (options ?? {}) as {dialects?: unknown[] | null; lift?: boolean | null}
  if (dialects?.length) refuse('use the option `dialects`')
  if (lift === false) refuse('use the option `lift: false`')
  const shared = attachCore(this)
  shared.syntax = toSyntax(options)
  shared.syntaxOptions = options
  return createLifter(shared)
}
