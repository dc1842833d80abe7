import {anchorPrefix, type Item, type Section, taskAnchors} from 'checklist-format/internal/model'
import type {ProjectFile, ProjectModel} from 'checklist-project/internal'
import {headingId} from './names.js'

/** The URLs of what a view shows. Each is `undefined` where the file has no page. */
export interface Links {
  task(item: Item): string | undefined
  file(file: ProjectFile): string | undefined
  section?(section: Section, file: ProjectFile): string | undefined
}

/** Which anchors the pages have. */
export interface Anchors {
  /** Whether `rehype-checklist` has given ids to tasks, which it has not on GitHub. Default: `true`. */
  tasks?: boolean
  /** Whether level-1 headings have an id, which they do not in Docusaurus. Default: `true`. */
  titles?: boolean
  /** Whether `{#id}` at the end of a heading sets its anchor. Default: `false`. */
  headingIds?: boolean
  /** The anchors of headings that the host may spell in another way. Links then lead to an id on the checklist. Default: none. */
  doubtful?: RegExp
}

const anchorsByFile = new WeakMap<ProjectFile, Map<Item, string>>()

/** The id that `rehype-checklist` gives to a task, if it gives one. */
export function anchorOf(item: Item, file: ProjectFile): string | undefined {
  const anchors = anchorsByFile.get(file) ?? taskAnchors(file.sections)
  anchorsByFile.set(file, anchors)
  return anchors.get(item)
}

/** The id that a checklist needs, because the anchor of its heading is doubtful. */
export function aliasOf({id}: Section, file: ProjectFile, {doubtful}: Anchors): string | undefined {
  const anchor = file.headings?.get(id)?.anchor
  return anchor && doubtful?.test(anchor) ? `${anchorPrefix}at-${anchor}` : undefined
}

/**
 * Link each task to its own anchor, or else to that of its heading.
 *
 * @param urlOf The URL of the page of a file.
 */
export function createLinks(
  {fileOf}: Pick<ProjectModel, 'fileOf'>,
  urlOf: (file: ProjectFile) => string | undefined,
  anchors: Anchors = {}
): Required<Links> {
  const {tasks = true, titles = true, headingIds = false} = anchors

  function withAnchor(file: ProjectFile, anchor: string | undefined): string | undefined {
    const url = urlOf(file)
    return url !== undefined && anchor ? `${url}#${encodeURIComponent(anchor.replace(/\p{Cs}/gu, '\uFFFD'))}` : url
  }

  function section(own: Section, file: ProjectFile): string | undefined {
    const heading = file.headings?.get(own.id)
    if (!heading || (heading.depth === 1 && !titles)) return urlOf(file)
    return withAnchor(
      file,
      (headingIds && headingId.exec(own.title)?.[1]) || aliasOf(own, file, anchors) || heading.anchor
    )
  }

  function task(item: Item): string | undefined {
    const file = fileOf(item)
    const anchor = tasks && anchorOf(item, file)
    return anchor ? withAnchor(file, anchor) : section(item.section, file)
  }

  return {task, section, file: urlOf}
}
