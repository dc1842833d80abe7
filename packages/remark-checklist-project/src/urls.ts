import type {OptionCheck} from 'checklist-format/internal/base'
import type {PageModel, ProjectFile} from 'checklist-project/internal'
import {readMatterValues} from 'mdast-util-checklist/internal/matter'

/**
 * The URL of the page of a file. In a template, `{path}` stands for the path of the file from `cwd`, with no extension.
 * A function gets that path, the same path with its extension, and the file's front matter. It returns nothing for a
 * file that has no page.
 */
export type Url = string | ((path: string, file: string, matter: Record<string, unknown>) => string | null | undefined)

export const urlCheck: OptionCheck = {
  test: (value) => typeof value === 'function' || (typeof value === 'string' && value.includes('{path}')),
  expected: "a template with `{path}` in it, such as `'/docs/{path}/'`, or a function"
}

const matters = new WeakMap<ProjectFile, Record<string, unknown>>()

export function urlOfFile(file: ProjectFile, page: PageModel, url: Url | null | undefined): string | undefined {
  if (!url) return page.urlOf(file)
  const matter = matters.get(file) ?? (typeof url === 'function' ? readMatterValues(file.text ?? '') : {})
  if (typeof url === 'function') matters.set(file, matter)
  return applyUrl(url, page.pathOf(file), matter)
}

/** @param name The path of a file from `cwd`, with `/`. */
export function applyUrl(url: Url, name: string, matter: Record<string, unknown>): string | undefined {
  const path = name.replace(/\.[^./]+$/, '')
  if (typeof url === 'function') return url(path, name, matter) ?? undefined
  // No site generator makes a page of these, or of a file outside its folder.
  if (/\.(?:json|tick)$/i.test(name) || name.startsWith('../')) return
  const encoded = path.split('/').map(encodeURIComponent).join('/')
  // Where each page is a folder, `index.md` is the page of the folder that it is in.
  const folder = `${encoded}/`.replace(/(?<=^|\/)index\/$/, '')
  return url.replace(/\{path\}(\/?)/g, (_, slash: string) => (slash ? folder : encoded))
}
