import {defaultTitle} from 'checklist-format/internal/base'
import type {Section} from 'checklist-format/internal/model'
import type {ProjectFile} from 'checklist-project/internal'

/** What a reader calls a file: its title, or else its path, such as `001-login/tasks`. */
export function nameOf(file: ProjectFile): string {
  return file.title ? withoutHeadingId(file.title) : pathOf(file)
}

/** The path of a file with no extension, and with `/` on Windows too. */
export function pathOf({name}: ProjectFile): string {
  const slashed = name.includes('/') ? name : name.replaceAll('\\', '/')
  return slashed.replace(/^(?:\.\.\/)+/, '').replace(/(?<=[^/])\.(?:md|mdx|markdown|mdown|mkd|tick|json)$/i, '')
}

/** Tasks that are under no heading have no title of their own. */
export function nameOfSection({title}: Section, file: ProjectFile): string {
  return title === defaultTitle ? nameOf(file) : withoutHeadingId(title)
}

/** Several site generators let a heading end in `{#id}`, to set its anchor. */
export const headingId = /\s*\{#([^\s{}]+)\}$/

function withoutHeadingId(title: string): string {
  return title.replace(headingId, '') || title
}
