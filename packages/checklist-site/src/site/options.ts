import type {Options as ProjectOptions} from 'checklist-project'
import {checkProjectOptions} from 'checklist-project/internal/site'
import {translate} from 'checklist-views/internal/languages'
import type {WordingOptions} from 'checklist-views/internal/page'
import type {Url} from 'remark-checklist-project'
import {urlCheck} from 'remark-checklist-project/internal'

/** The options of `loadProject`, where `cwd` starts at the folder of the site, and these. */
export interface Options extends ProjectOptions, WordingOptions {
  /** Let readers tick boxes, and keep the ticks in their browser. Default: `false`. */
  readonly persist?: boolean | null | undefined
  /** The URL of each page whose address the host cannot tell, as in `remark-checklist-project`. Default: its tasks get no link. */
  readonly url?: Url | null | undefined
  /** Fail the build if `checklist check` would report an error. Default: `false`. */
  readonly strict?: boolean | null | undefined
}

/** @throws If an option is unknown or has a wrong value. */
export function checkSiteOptions(given: Options | null | undefined): Options {
  checkProjectOptions('checklist-site', given, {
    persist: 'boolean',
    lang: 'string',
    wording: 'object',
    url: urlCheck,
    strict: 'boolean'
  })
  translate('checklist-site', given ?? {})
  return given ?? {}
}
