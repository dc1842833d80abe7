import type {PageModel, ProjectFile} from 'checklist-project/internal'
import type {Root} from 'mdast'
import {linkToProject} from 'mdast-util-checklist/internal/html'
import type {Model} from 'mdast-util-checklist/internal/read'
import {type Anchors, aliasOf, createLinks} from '../overview/links.js'
import {createWords, type WordingOptions} from '../overview/words.js'
import {type RenderedViews, renderViews} from './blocks.js'

/** What a project adds to one of its pages. `checklist html` and every site plugin go through this. */
interface PageStep {
  /** Make the views of the page. The tree need not be lifted yet. */
  addViews(tree: Root): RenderedViews
  /** Resolve the dependencies of the page that lead to other files, and correct its problems. */
  link(model: Model): void
}

/** @param urlOf The URL of the page of a file, from this page. */
export function createPageStep(
  page: Pick<PageModel, 'model' | 'file' | 'select'>,
  urlOf: (file: ProjectFile) => string | undefined,
  {anchors = {}, ...wording}: WordingOptions & {anchors?: Anchors | undefined} = {}
): PageStep {
  const links = createLinks(page.model, urlOf, anchors)
  const {sections, problems} = page.file
  return {
    addViews: (tree) => renderViews(tree, page, links, createWords(wording)),
    link: (model) =>
      linkToProject(model, {
        sections,
        problems,
        urlOf: links.task,
        idOf: (section) => aliasOf(section, page.file, anchors),
        isDraft: (item) => page.model.fileOf(item)?.draft === true
      })
  }
}
