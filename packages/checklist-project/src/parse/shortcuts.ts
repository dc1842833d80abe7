import type {Syntax} from 'checklist-format/internal/syntax'
import {mayHoldBox} from 'mdast-util-checklist/internal/suspects'
import type {Settings} from '../base/settings.js'
import type {Input} from '../input/read.js'
import type {IsWanted} from './prose.js'

/** A quick test of the text. It is `false` only where there is surely no task, so that the file need not be parsed. */
export function looksLikeChecklist({text, format}: Input, {syntax}: Settings): boolean {
  return format === 'json' || format === 'tick' || mayHoldTaskIn(text, syntax)
}

/** A test for the sections that must be parsed. There is none for a file with comments, as one can reach from section to section. */
export function sectionTest({text, format}: Input, {syntax, shortcuts}: Settings): IsWanted | undefined {
  if (!shortcuts || format !== 'markdown' || (syntax.comment && text.includes(syntax.comment))) return
  return (section) =>
    mayHoldTaskIn(section, syntax) || (section.includes('<!--') && /lint\s+(?:enable|disable|ignore)/.test(section))
}

function mayHoldTaskIn(text: string, syntax: Syntax): boolean {
  return (
    mayHoldBox(text, syntax) || ((text.includes('```') || text.includes('~~~')) && /(?:```|~~~)[ \t]*tick/i.test(text))
  )
}
