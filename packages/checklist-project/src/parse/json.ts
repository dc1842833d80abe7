import {type Checklist, type ChecklistProblem, type TextProblem, validateChecklist} from 'checklist-format'
import {createLocator, nestingReason, quote} from 'checklist-format/internal/base'
import type {Node as JsonNode} from 'jsonc-parser'
import type {Nodes, Root} from 'mdast'
import {buildTree} from 'mdast-util-checklist/internal/write'
import type {Point} from 'unist'
import {PlacedError} from '../base/errors.js'
import onDemand from '../base/on-demand.cjs'
import {parseJson} from './json-syntax.js'
import {refuseDeepJson} from './nesting.js'

/** A JSON file with one checklist or an array of them. A path always starts with an index, as if the file had an array. */
interface JsonFile {
  /** These may not fit their type if one of the problems is fatal. */
  checklists: Checklist[]
  problems: Array<TextProblem & {fatal: boolean}>
  locate(path: string): Point
  /** Turn a problem with a JSON path into one with a line and column. */
  place(problem: ChecklistProblem): TextProblem
}

/** @throws If the text is not JSON. */
export function readJson(source: string): JsonFile {
  // Language models put a code fence around their answer. Replacing it with spaces keeps all positions right.
  const blank = (fence: string): string => fence.replace(/[^\r\n]/g, ' ')
  const text = /^\s*```/.test(source) ? source.trimEnd().replace(/^\s*```\w*|```$/g, blank) : source
  refuseDeepJson(text)
  const locator = createLocator(text)
  const value = parseJson(text)
  const many = Array.isArray(value)
  const checklists = (many ? value : [value]) as Checklist[]
  let tree: JsonNode | undefined

  function locate(path: string): Point {
    tree ??= onDemand.jsonc().parseTree(text)
    let node = tree
    for (const part of path.split('/').slice(many ? 1 : 2)) {
      const key = part.replaceAll('~1', '/').replaceAll('~0', '~')
      const child =
        node?.type === 'array'
          ? node.children?.[Number(key)]
          : node?.children?.findLast((property) => property.children?.[0]?.value === key)?.children?.[1]
      // What is missing is reported at the object that lacks it.
      if (!child) break
      node = child
    }
    return locator.point(node?.offset ?? 0)
  }

  function place({path, message}: ChecklistProblem, ruleId = 'left-out'): TextProblem {
    const point = locate(path)
    const pointer = many ? path : path.slice(2)
    return {ruleId, reason: pointer ? `${message} (at ${quote(pointer)})` : message, place: {start: point, end: point}}
  }

  const problems = checklists.flatMap((checklist, index) =>
    validateChecklist(checklist).map((problem) => {
      const path = `/${index}${problem.path}`
      if (problem.message === nestingReason) throw new PlacedError(nestingReason, locate(path))
      return {...place({...problem, path}, 'invalid-json'), fatal: problem.fatal}
    })
  )
  return {checklists, problems, locate, place}
}

export function readValidJson(text: string): JsonFile {
  const file = readJson(text)
  const [first, ...others] = file.problems.filter((problem) => problem.fatal)
  if (first)
    throw new PlacedError(
      first.reason + (others.length > 0 ? `; \`checklist check\` shows ${others.length} more` : ''),
      first.place?.start
    )
  return file
}

/** A tree with checklist nodes, in which each node has the place of its item or checklist in the JSON. */
export function jsonToTree(file: JsonFile, problems: TextProblem[]): Root {
  const tree = buildTree(file.checklists, {onProblem: (problem) => problems.push(file.place(problem))})

  function setPlace(node: Nodes, path: string): void {
    const point = file.locate(path)
    node.position = {start: point, end: point}
    if (!('children' in node)) return
    for (const [index, child] of (node.children ?? []).entries()) {
      setPlace(child, child.type === 'listItem' && typeof child.checked === 'boolean' ? `${path}/items/${index}` : path)
    }
  }

  let index = -1
  for (const node of tree.children) setPlace(node, `/${node.type === 'heading' ? ++index : index}`)
  return tree
}
