import type {Checklist, TextProblem} from 'checklist-format'
import {checkOptions, withoutByteOrderMark} from 'checklist-format/internal/base'
import {calendarDate} from 'checklist-format/internal/dates'
import {createReferences, itemsIn} from 'checklist-format/internal/model'
import {toRows} from 'checklist-format/internal/rows'
import type {Root} from 'mdast'
import type {FoundTask} from 'mdast-util-checklist'
import {attach, markdownOptionsOf, matterOf, readFile, report} from 'mdast-util-checklist/internal/plugin'
import {addRowDetails, modelToJson} from 'mdast-util-checklist/internal/read'
import {createMarkdownForm} from 'mdast-util-checklist/internal/write'
import type {Processor} from 'unified'
import type {VFile} from 'vfile'
import {addExport} from './mdx-export.js'

export type {Attachment, Checklist, ChecklistItem} from 'checklist-format'

export interface Options {
  /** One checklist for each section, or one for the file with its sections as groups. Default: `'section'`. */
  readonly scope?: 'section' | 'document' | null | undefined
  /** Whether `text`, `notes` and `desc` are plain text or keep their markup. Default: `'plain'`. */
  readonly text?: 'plain' | 'markdown' | null | undefined
  /** Also set `file.data.checklistTasks`. Default: `false`. */
  readonly tasks?: boolean | null | undefined
  /** For those rows: the date, such as `'2027-03-01'`. Default: none, and then nothing is overdue. */
  readonly today?: string | null | undefined
  /** For those rows: give a task with no due date, assignee or priority the nearest one above it. Default: the option of `remark-checklist`. */
  readonly inherit?: boolean | null | undefined
  /** For MDX: add `export const checklists` to the page, and with `tasks` also `checklistTasks`. Default: `false`. */
  readonly export?: boolean | null | undefined
}

declare module 'vfile' {
  interface DataMap {
    /** Set by `remark-checklist-json`; empty where there are no tasks. */
    checklists: Checklist[]
    /** Set by `remark-checklist-json` with `tasks: true`. */
    checklistTasks: FoundTask[]
  }
}

/** Export task lists as Checklist 1.0 JSON, to `file.data.checklists`. */
export default function remarkChecklistJson(
  this: Processor,
  options?: Options | null | undefined
): (tree: Root, file: VFile) => undefined {
  checkOptions('remark-checklist-json', options, {
    scope: ['section', 'document'],
    text: ['plain', 'markdown'],
    tasks: 'boolean',
    today: calendarDate,
    inherit: 'boolean',
    export: 'boolean'
  })
  const shared = attach(this, 'reader')

  return (tree, file) => {
    const source = (): string => withoutByteOrderMark(String(file))
    const form = options?.text === 'markdown' ? createMarkdownForm(tree, source(), markdownOptionsOf(this)) : undefined
    const model = readFile(tree, file, shared, form)
    const {checklists, problems} = modelToJson(model, options?.scope ?? 'section', matterOf(file))
    file.data.checklists = checklists
    const page = shared.pages.get(file)
    // The JSON cannot hold a dependency on another page, but in a project that is no mistake.
    const own = new Set<unknown>(model.sections)
    const elsewhere = new Set(
      itemsIn(model).flatMap(({dependencies}) =>
        dependencies.filter(({target}) => target && !own.has(target.section)).map(({place}) => place)
      )
    )
    const isExpected = ({ruleId, place}: TextProblem): boolean => ruleId === 'external-after' && elsewhere.has(place)
    report(
      file,
      problems.filter((problem) => !isExpected(problem)),
      shared
    )
    if (options?.export) addExport(tree, file, 'checklists')
    if (!options?.tasks) return
    addRowDetails(model, source())
    file.data.checklistTasks = toRows(model.sections, {
      file: file.path,
      fileOf: page?.fileOf,
      today: options.today,
      inherit: options.inherit ?? shared.syntaxOf(file).inherit,
      references: createReferences(model.sections, source())
    })
    if (options.export) addExport(tree, file, 'checklistTasks')
  }
}
