import {dirname} from 'node:path'
import type {TextProblem} from 'checklist-format'
import type {Root} from 'mdast'
import {findViews, malformedView} from 'mdast-util-checklist/internal/views'
import type {Source} from '../base/model.js'
import type {Settings} from '../base/settings.js'
import {isInProject} from '../config/root.js'
import {findSources} from '../input/find.js'
import {createSelector, type Selector} from '../input/view-paths.js'

const selectors = new WeakMap<Settings, Selector<Source>>()

/** A `malformed-view` for each view of a file whose paths cannot be used. */
export function checkViewPaths(tree: Root, {realPath}: Source, settings: Settings): TextProblem[] {
  // The project of standard input, or of a file somewhere else, is not known.
  if (!realPath || !isInProject(realPath, settings)) return []
  const {blocks, written} = findViews(tree)
  let isFresh = false

  /** The list of files is kept from file to file. It is made again before it can cause a warning, as it may be old. */
  function check(paths: readonly string[]): string | undefined {
    const result = selectors.get(settings)?.(dirname(String(realPath)), paths)
    if (typeof result === 'object') return
    if (isFresh) return result
    const sources = findSources(undefined, settings.files ? settings : {...settings, cwd: settings.root}, () => {})
    selectors.set(settings, createSelector(sources, settings.root))
    isFresh = true
    return check(paths)
  }

  return [...blocks, ...written].flatMap(({view, node}) => {
    const reason = view.paths.length > 0 && check(view.paths)
    return reason ? malformedView(reason, node.position) : []
  })
}
