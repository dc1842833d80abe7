import type {TextProblem} from 'checklist-format'
import {quote} from 'checklist-format/internal/base'
import {decodePath, tasksById} from 'checklist-format/internal/model'
import {slug} from 'github-slugger'
import {urlBetween} from './names.js'
import type {Heading, OpenLink} from './open-links.js'
import type {Site, SitePage} from './site.js'
import type {Targets} from './targets.js'

interface Context {
  site: Site
  /** Only with `--out`. Without it, paths stay as they are, and nothing is reported. */
  targets: Targets | undefined
  /** What the config puts before the anchors in a summary. */
  summaryPrefix: string | null | undefined
  isVault: boolean
}

/** Returns a function that gives the URL in the site for a link of a page, and adds a problem where the link is dead. */
export function createLinkResolver(
  context: Context
): (link: OpenLink, from: SitePage, problems: TextProblem[]) => string {
  const {targets} = context
  const finders = new Map<SitePage, FindId>()

  /** Gives the fragment to link to, or nothing if the page has no such place. */
  function resolveHash(page: SitePage | undefined, hash: string): string | undefined {
    const fragment = decodePath(hash.slice(1))
    if (!page?.content || page.content.ids.has(fragment)) return hash
    const find = finders.get(page) ?? createIdFinder(page, context)
    finders.set(page, find)
    const id = find(fragment)
    if (id !== undefined) return `#${encodeURIComponent(id)}`
    return isBuiltIn(fragment) ? hash : undefined
  }

  return ({url, kind, place}, from, problems) => {
    const [, path = '', query = '', hash = ''] = /^([^?#]*)([^#]*)(.*)$/s.exec(url) ?? []
    const report = (written: string, expected: string): void => {
      const reason = `Unexpected link to ${quote(decodePath(written))}, expected ${expected}`
      if (targets) problems.push({ruleId: 'dead-link', reason, place})
    }

    const target = path ? targets?.find(from, path, kind === 'attachment') : {name: from.name, page: from}
    if (target?.name === undefined) {
      if (target) report(path, target.expected)
      return url
    }

    const resolved = kind === 'source' ? hash : resolveHash(target.page, hash)
    if (resolved === undefined) report(path + hash, 'a heading, or the id of a task, on that page')
    return (path && urlBetween(from.name, target.name)) + query + (resolved ?? hash)
  }
}

type FindId = (fragment: string) => string | undefined

/** Finds the id for a fragment that is not one itself: the `[id:]` of a task, or the text of a heading. */
function createIdFinder({file, content}: SitePage, {site, summaryPrefix, isVault}: Context): FindId {
  const ids = content?.ids ?? new Set<string>()
  const tasks = tasksById(file.sections)
  // Obsidian leaves some punctuation of a heading out of a link to it.
  const byLetters = new Map(isVault ? [...ids].reverse().map((id) => [lettersOf(id), id]) : [])

  return (fragment) => {
    const task = tasks.get(fragment)?.[0]
    if (task) return site.anchorOf(task)
    if (isVault && fragment.includes('#')) return findNested(content?.headings ?? [], fragment.split('#'))
    const prefix = [summaryPrefix, 'user-content-'].find((each) => each && fragment.startsWith(each))
    const candidates = [fragment.slice(prefix?.length ?? 0), fragment.toLowerCase(), slug(fragment)]
    const letters = lettersOf(fragment)
    return candidates.find((id) => id && ids.has(id)) ?? (letters ? byLetters.get(letters) : undefined)
  }
}

/** In a vault, `#Plan#Steps` is the heading “Steps” under “Plan”. */
function findNested(headings: readonly Heading[], [name = '', ...rest]: readonly string[]): string | undefined {
  for (const [index, {id, depth, text}] of headings.entries()) {
    if (lettersOf(text) !== lettersOf(name)) continue
    const later = headings.slice(index + 1)
    const end = later.findIndex((heading) => heading.depth <= depth)
    const found = rest.length > 0 ? findNested(end === -1 ? later : later.slice(0, end), rest) : id
    if (found) return found
  }
}

/** Browsers know these without an id: the top of the page, and a text to search for. */
function isBuiltIn(fragment: string): boolean {
  return /^(?:top)?$|:~:/i.test(fragment)
}

function lettersOf(text: string): string {
  return text.toLowerCase().replace(/[^\p{L}\p{N}^]+/gu, '')
}
