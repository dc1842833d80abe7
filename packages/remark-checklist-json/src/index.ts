import type {Checklist} from 'checklist-format'
import {checkOptions, oneOf, withoutByteOrderMark} from 'checklist-format/internal/base'
import type {Root} from 'mdast'
import {attach, markdownOptionsOf, matterOf, readFile, report} from 'mdast-util-checklist/internal/plugin'
import {modelToJson} from 'mdast-util-checklist/internal/read'
import {createMarkdownForm} from 'mdast-util-checklist/internal/write'
import type {Processor} from 'unified'
import type {VFile} from 'vfile'

export type {Attachment, Checklist, ChecklistItem} from 'checklist-format'

export interface Options {
  /** One checklist for each section, or one for the file with its sections as groups. Default: `'section'`. */
  readonly scope?: 'section' | 'document' | null | undefined
  /** Whether `text`, `notes` and `desc` are plain text or keep their markup. Default: `'plain'`. */
  readonly text?: 'plain' | 'markdown' | null | undefined
}

declare module 'vfile' {
  interface DataMap {
    /** Set by `remark-checklist-json`; empty where there are no tasks. */
    checklists: Checklist[]
  }
}

/** Export task lists as Checklist 1.0 JSON, to `file.data.checklists`. */
export default function remarkChecklistJson(
  this: Processor,
  options?: Options | null | undefined
): (tree: Root, file: VFile) => undefined {
  checkOptions('remark-checklist-json', options, {
    scope: oneOf(['section', 'document']),
    text: oneOf(['plain', 'markdown'])
  })
  const shared = attach(this, 'reader')

  return (tree, file) => {
    const form =
      options?.text === 'markdown'
        ? createMarkdownForm(tree, withoutByteOrderMark(String(file)), markdownOptionsOf(this))
        : undefined
    const {checklists, problems} = modelToJson(
      readFile(tree, file, shared, form),
      options?.scope ?? 'section',
      matterOf(file)
    )
    file.data.checklists = checklists
    report(file, problems, shared)
  }
}
