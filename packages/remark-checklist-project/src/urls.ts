import type {OptionCheck} from 'checklist-format/internal/base'
import type {PageModel, ProjectFile} from 'checklist-project/internal'

/**
 * The URL of the page of a file. In a template, `{path}` stands for the path of the file from `cwd`, with no extension.
 * A function gets that path, and then the same path with its extension. It returns nothing for a file that has no page.
 */
export type Url = string | ((path: string, file: string) => string | null | undefined)

export const urlCheck: OptionCheck = {
  test: (value) => typeof value === 'function' || (typeof value === 'string' && value.includes('{path}')),
  expected: "a template with `{path}` in it, such as `'/docs/{path}/'`, or a function"
}

export function urlOfFile(file: ProjectFile, page: PageModel, url: Url | null | undefined): string | undefined {
  if (!url) return page.urlOf(file)
  const name = page.pathOf(file)
  const path = name.replace(/\.[^./]+$/, '')
  if (typeof url === 'function') return url(path, name) ?? undefined
  // No site generator makes a page of these, or of a file outside its folder.
  if (/\.(?:json|tick)$/i.test(name) || name.startsWith('../')) return
  const encoded = path.split('/').map(encodeURIComponent).join('/')
  // Where each page is a folder, `index.md` is the page of the folder that it is in.
  const folder = `${encoded}/`.replace(/(?<=^|\/)index\/$/, '')
  return url.replace(/\{path\}(\/?)/g, (_, slash: string) => (slash ? folder : encoded))
}
