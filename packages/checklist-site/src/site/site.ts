import {dirname, relative, resolve, sep} from 'node:path'
import type {Project} from 'checklist-project'
import {type ProjectFile, resolveSettings, type Settings} from 'checklist-project/internal'
import {openProject, type SitePage, toSiteSources} from 'checklist-project/internal/site'
import {translate} from 'checklist-views/internal/languages'
import type {Url} from 'remark-checklist-project'
import {applyUrl} from 'remark-checklist-project/internal'
import type {Options} from './options.js'

export interface Page extends SitePage {
  /** As the host wants it in a link. There is none where the host cannot tell. */
  url: string | undefined
}

/** The pages of one language and version, with those that it takes from the default language. */
export interface Edition {
  /** As the host names it. */
  lang?: string | undefined
  pages: readonly Page[]
}

export interface OpenEdition extends Edition {
  project: Project
  phrases: ReturnType<typeof translate>
  url: Extract<Url, (...parameters: never[]) => unknown>
}

/** The pages of a site, with a project for each of its editions. A host's entry says which pages there are. */
export class Site {
  readonly root: string
  readonly options: Options
  editions: OpenEdition[] = []
  readonly #defaults: Options
  /** The first edition that has a file is the one that the host compiles it for. */
  #homes = new Map<string | undefined, OpenEdition>()

  /** @param defaults The settings that suit the host, unless the options or the config have others. */
  constructor(root: string, options: Options, defaults: Pick<Options, 'headingIds'> = {}) {
    this.root = root
    this.options = options
    this.#defaults = defaults
  }

  /** @throws If the config is not valid. */
  readSettings(): Settings {
    const {persist, lang, wording, url, strict, ...own} = this.options
    const options = {...own, cwd: resolve(this.root, own.cwd ?? '.')}
    const settings = resolveSettings(options, 'checklist-site')
    return settings.headingIds === undefined ? resolveSettings({...options, ...this.#defaults}) : settings
  }

  /** Take the pages as they are now. Only files that have changed are parsed again, unless pages have come or gone. */
  update(given: readonly Edition[]): void {
    const editions: readonly Edition[] = given.length > 0 ? given : [{pages: []}]
    const settings = this.readSettings()
    const pagesOf = editions.map(({pages}) => pages)
    const sourcesOf = toSiteSources(pagesOf, this.options.paths ?? settings.files, settings)
    const hasGaps = pagesOf.flat().some(({url}) => url === undefined)

    this.editions = editions.map((edition, index) => {
      const sources = sourcesOf[index]
      const known = this.editions[index]?.project
      const isSame = known && JSON.stringify(known.model.sources) === JSON.stringify(sources)
      if (isSame) known.refresh()
      const project = isSame ? known : openProject(undefined, () => ({...this.readSettings(), sources}))
      const {lang, wording} = this.options
      const phrases = translate('checklist-site', {lang: lang ?? toLanguageTag(edition.lang), wording})
      return {...edition, project, phrases, url: this.#createUrl(edition, settings, hasGaps)}
    })
    this.#homes = new Map(
      this.editions
        .toReversed()
        .flatMap((edition) => [...edition.pages, ...edition.project.model.sources].map(({path}) => [path, edition]))
    )
  }

  /** The option `url` fills the gaps in what the host knows. If there are none, it can only be meant to replace that. */
  #createUrl({pages}: Edition, {cwd}: Settings, hasGaps: boolean): OpenEdition['url'] {
    const {url} = this.options
    const urls = new Map(pages.map((page) => [page.path, page.url]))
    return (_, name, matter) => {
      const path = resolve(cwd, name)
      const known = urls.get(path)
      return url && urls.has(path) && !(hasGaps && known) ? (applyUrl(url, name, matter) ?? known) : known
    }
  }

  /** The edition that a file is compiled for. One that the host has not listed goes with the nearest page. */
  editionOf(path: string | undefined): OpenEdition {
    if (this.editions.length === 0) this.update([])
    let edition = this.#homes.get(path)
    for (let folder = path ?? ''; !edition && folder !== dirname(folder); ) {
      folder = dirname(folder)
      edition = [...this.#homes].find(([other]) => dirname(other ?? '') === folder)?.[1]
    }
    return edition ?? (this.editions[0] as OpenEdition)
  }

  /** Each file once, with the edition that it is compiled for. */
  files(): Array<[ProjectFile, OpenEdition]> {
    return this.editions.flatMap((edition) =>
      edition.project.model.files
        .filter(({path}) => this.#homes.get(path) === edition)
        .map((file): [ProjectFile, OpenEdition] => [file, edition])
    )
  }

  /** What a message calls a file. */
  nameOf(path: string): string {
    return relative(this.root, path).replaceAll(sep, '/')
  }
}

/** A host also allows names for its languages that are no tags, such as `zh_CN`. */
function toLanguageTag(name = 'en'): string {
  try {
    return String(new Intl.Locale(name.replaceAll('_', '-')))
  } catch {
    return 'en'
  }
}
