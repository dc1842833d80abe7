import {resolve} from 'node:path'
import {type Options, resolveSettings} from '../config/resolve.js'
import {loadProject, type Project} from '../project/load-project.js'

// A site generator makes several processors for one build, and gives a plugin nothing that they share.
const projects = new Map<string, Project>()
const mostProjects = 8

/**
 * Returns a function that gives the project for some options. All callers with the same options get the same project,
 * which is loaded when it is first needed.
 *
 * @param owner The plugin that errors name.
 * @throws If an option or the config is not valid.
 */
export function loadSharedProject(options: Options, owner: string): () => Project {
  resolveSettings(options, owner)
  const settled = {...options, cwd: resolve(options.cwd ?? '.')}
  const key = JSON.stringify(settled)
  let project: Project | undefined

  return () => {
    project ??= projects.get(key) ?? loadProject(settled)
    projects.set(key, project)
    if (projects.size > mostProjects) projects.delete(String(projects.keys().next().value))
    return project
  }
}
