import {homedir} from 'node:os'
import {dirname, relative} from 'node:path'
import {isOutside} from '../base/paths.js'
import type {Settings} from '../base/settings.js'

/**
 * Whether a file is in the project of some settings, so that a view in it may cause that project to be searched.
 * With no config, the root can be the home folder or the whole disk, just because a command was run from there.
 */
export function isInProject(realPath: string, {root, configPath}: Settings): boolean {
  const isTooWide = !configPath && (root === dirname(root) || root === homedir())
  return !isOutside(relative(root, realPath)) && (!isTooWide || dirname(realPath) === root)
}
