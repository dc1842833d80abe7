import {dirname, relative} from 'node:path'
import {type ProjectModel, readSnapshot} from 'checklist-project/internal'
import {createSelector} from 'checklist-project/internal/site'
import {createPageStep, type WordingOptions} from 'checklist-views/internal/page'
import {mayHoldView} from 'mdast-util-checklist/internal/views'
import type {Run} from '../output/run.js'
import {urlBetween} from './names.js'
import type {Site, SitePage} from './site.js'

/** Returns a function that connects a page, which has some text, to the other files of the site. */
export function createSurroundings(
  site: Site,
  operands: readonly string[],
  {settings}: Run,
  wording: WordingOptions
): (page: SitePage, text: string) => ReturnType<typeof createPageStep> {
  const own = site.modelOf(site.files)
  let shown: {model: ProjectModel; select: ReturnType<typeof createSelector<ProjectModel['files'][number]>>} | undefined

  /** Views show the whole project, also where only a part of it is converted. */
  function loadShown(): NonNullable<typeof shown> {
    const isPart = settings.files ? operands.length > 0 : site.isOneFile
    // A view names each file as it is given here, and must not show the folders of this machine.
    const paths = settings.files ? undefined : [relative(settings.cwd, site.base) || '.']
    const whole = isPart ? readSnapshot(paths, settings, {places: true, notes: 'plain'}) : own
    const fileOf: ProjectModel['fileOf'] = (item) => own.fileOf(item) ?? whole.fileOf(item)
    return {model: {...whole, fileOf}, select: createSelector(whole.files, settings.root)}
  }

  return ({file, name}, text) => {
    if (mayHoldView(text)) shown ??= loadShown()
    const folder = file.realPath ? dirname(file.realPath) : settings.cwd
    const select = (paths: readonly string[]) => (shown as NonNullable<typeof shown>).select(folder, paths)
    return createPageStep(
      {model: shown?.model ?? own, file, select},
      (other) => {
        const page = site.pageOf(other)
        return page && (page.name === name ? '' : urlBetween(name, page.name))
      },
      wording
    )
  }
}
