import {
  type ProjectFile,
  type Settings,
  type SummaryLayout,
  todayOf,
  toSummaryOptions
} from 'checklist-project/internal'
import {translate} from 'checklist-views/internal/languages'
import type {SummaryOptions} from 'mdast-util-checklist'
import type {Options as HtmlOptions} from 'rehype-checklist'

/** The flags of `html`. */
export interface PageOptions extends SummaryLayout {
  out?: string
  /** Here it goes before the ids of tasks, not before the anchors in the summary. */
  prefix?: string
  title?: string
  lang?: string
  dir?: 'ltr' | 'rtl'
  interactive?: boolean
  persist?: boolean
  summary?: boolean
}

/** How each file is converted. It is plain data, so that a second thread can be given it. */
export interface Recipe {
  html: HtmlOptions
  /** The language, and the phrases that the user has replaced in pages and views. */
  language: Parameters<typeof translate>[1]
  /** Missing with `--no-summary`. */
  summary: SummaryOptions | undefined
  title: string | undefined
  dir: PageOptions['dir']
  /** The folder that the path starts from by which a file with no title is named. */
  base: string
  /** Whether the user named one file and nothing else. Only then does a draft get a page. */
  isOneFile: boolean
}

export function toRecipe(options: PageOptions, settings: Settings, layout: Pick<Recipe, 'base' | 'isOneFile'>): Recipe {
  const {prefix, interactive, persist, title, dir} = options
  if (persist && interactive)
    throw new Error('Cannot use --persist together with --interactive: both decide what a click on a box does')
  const language = {lang: options.lang, wording: wordingOf(options, false)}
  const phrases = translate('checklist html', language)
  const given = toSummaryOptions({...options, wording: wordingOf(options, true)}, settings)
  const summary = {...given, wording: {...phrases.summary, ...given.wording}}
  return {
    html: {
      today: todayOf(settings),
      count: settings.count,
      prefix,
      interactive,
      persist
    },
    language,
    // The prefix in the config is for another site. The ids of our headings have none.
    summary: options.summary === false ? undefined : {...summary, prefix: undefined},
    title,
    dir,
    ...layout
  }
}

export function getsPage({draft, unlisted}: Pick<ProjectFile, 'draft' | 'unlisted'>, {isOneFile}: Recipe): boolean {
  return !draft || unlisted === true || isOneFile
}

/** The phrases of the summary, whose keys start with `summary.`, or else the others. */
function wordingOf({wording = {}}: PageOptions, summary: boolean): PageOptions['wording'] {
  return Object.fromEntries(
    Object.entries(wording)
      .filter(([key]) => key.startsWith('summary.') === summary)
      .map(([key, value]) => [key.replace(/^summary\./, ''), value])
  )
}
