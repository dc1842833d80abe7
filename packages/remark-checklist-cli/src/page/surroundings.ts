import {dirname} from 'node:path'
import type {ProjectModel} from 'checklist-format/internal/project'
import {loadProject} from 'checklist-project'
import type {ProjectFile} from 'checklist-project/internal'
import {createSelector} from 'checklist-project/internal/site'
import {createLinks} from 'checklist-views/internal/page'
import type {Run} from '../output/run.js'
import type {Surroundings} from './convert.js'
import {urlBetween} from './names.js'
import type {Site, SitePage} from './site.js'

/** Returns a function that tells a page about the other files of the site. */
export function createSurroundings(
  site: Site,
  operands: readonly string[],
  run: Run
): (page: SitePage) => Surroundings {
  const {settings} = run
  const own = site.modelOf(site.files)
  let shown: {model: ProjectModel; select: ReturnType<typeof createSelector<ProjectFile>>} | undefined

  /** Views show the whole project, also where only a part of it is converted. */
  function loadShown(): NonNullable<typeof shown> {
    const isPart = settings.files ? operands.length > 0 : site.isOneFile
    const paths = settings.files ? undefined : [site.base]
    const model = isPart
      ? loadProject(
          {paths},
          {
            settings,
            keep: {places: true, notes: 'plain'},
            readAll: (sources, read) => sources.map((source) => read(source))
          }
        ).model
      : own
    return {model, select: createSelector(model.files, settings.root)}
  }

  return ({file, name}) => {
    function urlOf(other: Parameters<Site['pageOf']>[0]): string | undefined {
      const page = site.pageOf(other)
      return page && (page.name === name ? '' : urlBetween(name, page.name))
    }

    return {
      sections: file.sections,
      elsewhere: {
        urlOf: createLinks(own, urlOf).task,
        isDraft: (item) => Boolean(own.fileOf(item).draft)
      },
      views() {
        shown ??= loadShown()
        const {model, select} = shown
        const folder = file.realPath ? dirname(file.realPath) : settings.cwd
        return [{model, select: (paths) => select(folder, paths)}, createLinks(model, urlOf)]
      }
    }
  }
}
