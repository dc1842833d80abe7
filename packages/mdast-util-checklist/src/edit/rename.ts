import {decodePath, explicitIds, splitPath} from 'checklist-format/internal/model'
import {setDependencies} from './dependencies.js'
import {applyChanges, type Document, itemsOf, openDocument, sourceOf, type Task} from './document.js'
import {editTask} from './update.js'
/** Give a task of one of several documents a new id, and change each `after` that names it. Paths have `/` and one root. */
export function editId(
  documents: ReadonlyMap<string, Document>,
  path: string,
  task: Task,
  id: string
): Map<string, string> {
  const ids = new Map([...documents].map(([key, {model}]) => [key, explicitIds(model.sections)]))
  const owners = (name: string): string[] => [...ids.keys()].filter((key) => ids.get(key)?.has(name))
  const old = ids.get(path)?.get(task.id) === task ? task.id : undefined
  const unique = old !== undefined && owners(old).length === 1
  const rivals = owners(id).filter((other) => other !== path)
  const results = new Map([[path, editTask({document: documents.get(path) as Document, task}, {id}, undefined).source]])

  for (const [from, opened] of documents) {
    const document = from === path ? openDocument(results.get(path) as string, opened.settings) : opened
    const names = (written: string): boolean => {
      const parts = splitPath(written)
      return parts
        ? parts.id === old && resolvePath(from, parts.path) === resolvePath('', path)
        : written === old && unique && from !== path
    }
    // A bare id that meant the one other task with the new id would now fit two.
    const [rival] = rivals.length === 1 && from !== path ? rivals : []
    const source = editLinks(document, (written) =>
      names(written)
        ? renameLink(written, id, relativePath(from, path), document, rivals.length > 0)
        : rival && written === id
          ? `${relativePath(from, rival)}#${id}`
          : undefined
    )
    if (source !== sourceOf(opened)) results.set(from, source)
  }
  return results
}

/** The source with other ids in its `after` fields. `rename` gives the new id, if any, for one that leads out of the file. */
function editLinks(document: Document, rename: (id: string) => string | undefined): string {
  const changes = itemsOf(document).flatMap((task) => {
    const ids = task.dependencies.map(
      ({id, fault}) => ((fault === 'unknown' || fault === 'elsewhere') && rename(id)) || id
    )
    return setDependencies(document, task, ids)
  })
  return document.mark + applyChanges(document.text, changes)
}

/**
 * What an `after` in another file becomes when its target gets a new id. A bare id gets a path where it would mean
 * another task: one of its own file, or with `shared`, one of a third file.
 */
function renameLink(written: string, id: string, path: string, document: Document, shared: boolean): string {
  const own = splitPath(written)?.path
  if (own) return `${own}#${id}`
  return shared || id.includes(',') || itemsOf(document).some((item) => item.id === id) ? `${path}#${id}` : id
}

function resolvePath(from: string, path: string): string {
  const parts = path.startsWith('/') ? [] : from.split('/').slice(0, -1)
  for (const part of path.split('/')) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop()
    else if (part && part !== '.') parts.push(decodePath(part))
  }
  return parts.filter((part) => part && part !== '.').join('/')
}

function relativePath(from: string, to: string): string {
  const [left, right] = [from, to].map((path) => resolvePath('', path).split('/')) as [string[], string[]]
  let same = 0
  while (same < left.length - 1 && same < right.length - 1 && left[same] === right[same]) same++
  return [...left.slice(same + 1).map(() => '..'), ...right.slice(same)].join('/')
}
