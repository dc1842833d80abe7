import {decodePath, isBlocked, withInherited} from 'checklist-format/internal/model'
import type {Nodes} from 'mdast'
import {isFence} from '../../tree/blocks.js'
import type {ProjectEdit} from '../links/project.js'
import {nameOf, rangeOf, type Task} from '../source/document.js'
import {isDefinition, keyOf, type LinkedFile, walk} from './links.js'

// The checks of a move. They find and resolve URLs in a way of their own, so that they cannot share a mistake with the code that rewrites them.

// Browsers and Node have this, but this package is compiled with the types of neither.
declare const URL: new (url: string, base: string) => {href: string}

interface Standing {
  path: string
  blocked: boolean
  inherited: string
}

/** What each task of a project has from other tasks, in the order of the files. */
export function standingsOf(project: ProjectEdit): Map<Task, Standing> {
  return project.whileLinked(() => {
    const standings = new Map<Task, Standing>()
    for (const [path, {document}] of project.edits) {
      for (const task of document.items) {
        const {due, assignee, pri} = document.settings.syntax.inherit ? withInherited(task).values : task.values
        standings.set(task, {path, blocked: isBlocked(task), inherited: JSON.stringify([due, assignee, pri])})
      }
    }
    return standings
  })
}

/**
 * @param originals The tasks that `project` follows, in the order of `before`.
 * @throws If a task has become blocked or ready, or inherits other fields.
 */
export function expectSameStanding(
  project: ProjectEdit,
  originals: readonly Task[],
  before: Map<Task, Standing>
): void {
  const after = standingsOf(project)
  for (const [index, [task, {path, blocked, inherited}]] of [...before].entries()) {
    const now = task.group ? undefined : after.get(project.follow(originals[index] as Task) as Task)
    if (!now || (now.blocked === blocked && now.inherited === inherited)) continue
    const change =
      now.blocked === blocked ? 'inherit other fields' : blocked ? 'no longer be blocked' : 'become blocked'
    throw Object.assign(new Error(`Cannot move the tasks: ${nameOf(task)} would ${change}`), {path})
  }
}

/**
 * What a block says and where its links lead, in a form that does not depend on its file, its labels or its indentation.
 * A move is refused unless this stays the same. What is in `skipped` is left out.
 */
export function describe(file: LinkedFile, block: Nodes, skipped?: ReadonlySet<Nodes>, depth = 0): string {
  const parts: string[] = []
  walk(block, (node) => {
    if (skipped?.has(node) || (node !== block && isDefinition(node))) return false
    const definition = isDefinition(node) ? undefined : file.definitions.get(keyOf(node) ?? '')
    // Footnotes can refer to each other in a circle.
    parts.push(
      definition && depth < 2 ? `<${describe(file, definition, undefined, depth + 1)}>` : describeNode(file, node)
    )
    return true
  })
  return parts.join('')
}

function describeNode({path, document}: LinkedFile, node: Nodes): string {
  const squeeze = (text: string): string => text.replace(/[\s>]+/g, '')
  const {attributes = []} = node as {attributes?: Array<{name?: string; value?: unknown}>}

  if ('url' in node) return `<${locate(node.url, path)} ${node.title ?? ''}>`
  // The mark tells a tag from the same characters in Tick text.
  if (node.type === 'html')
    return squeeze(
      `html:${node.value}`.replace(/<[a-z][^<>]*/gi, (tag) =>
        tag.replace(/([\w:-]+)\s*=\s*("[^"]*"|'[^']*'|\S+)/g, (_, name, value) =>
          describeAttribute(name, value.replace(/^["']|["']$/g, ''), path)
        )
      )
    )
  if (node.type.startsWith('mdxJsx'))
    return `<${node.type} ${attributes.map(({name = '', value}) => (typeof value === 'string' ? describeAttribute(name, value, path) : name))}>`
  // A `-- Title`, a `tick` fence and the fields of a checklist are plain Markdown for as long as no task goes with them.
  if (node.type === 'checklistTitle') return '--'
  if (node.type === 'code' && isFence(node)) return squeeze(node.value)
  if (node.type === 'checklistField' && node.position && !node.children)
    return squeeze(document.text.slice(rangeOf(node).start, rangeOf(node).end))
  if (node.type === 'code') return `<code ${node.value.replace(/\r\n?/g, '\n').replace(/[ \t]+$/gm, '')}>`
  if (node.type === 'text' && document.settings.syntax.literal)
    return squeeze(node.value.replace(/(?<=\[\[)[^[\]|#]*/g, (page) => locatePage(page, path)))
  if ('value' in node) return squeeze(node.value)
  return /^(?:root|checklist|list|listItem|blockquote|paragraph|table)$/.test(node.type) ? '' : `<${node.type}>`
}

function describeAttribute(name: string, value: string, path: string): string {
  const lower = name.toLowerCase()
  if (lower.endsWith('srcset'))
    return `${name}=${value.split(/\s*,\s+|(?<=\s[^\s,]+),/).map((entry) => entry.trim().replace(/^\S+/, (url) => locate(url, path)))}`
  if (/(?:^|[:-])(?:href|src|poster)$|^(?:data|cite|(?:form)?action|background|longdesc)$/.test(lower))
    return `${name}=${locate(value.trim(), path)}`
  return `${name}=${value.replace(/(?<=url\(\s*["']?)[^"')\s]+/g, (url) => (lower === 'style' ? locate(url, path) : url))}`
}

/** Where a browser would go. The folders before the path give `../` room in a project whose paths are relative. */
function locate(url: string, path: string): string {
  if (!url || /^\$?\{/.test(url)) return url
  const base = `https://project.invalid/${'-/'.repeat(50)}${path.split('/').map(encodeURIComponent).join('/')}`
  return /^\s*(?:[a-z][a-z\d+.-]*:|[/\\]{2})/i.test(url) ? url : decodePath(new URL(url.trim(), base).href)
}

/** A wiki link finds its page by name from anywhere, unless it starts with a dot or names no page. */
function locatePage(page: string, path: string): string {
  const relative = page === '' || /^\.\.?\//.test(page)
  const name = relative ? locate(page || encodeURIComponent(String(path.split('/').at(-1))), path) : page
  return String(name.replace(/\.md$/i, '').split('/').at(-1))
}
