import {loadProject} from 'checklist-project'
import {project} from './command.js'

/** A temporary folder with some files, as `project` makes it, which `load` reads in this process. */
export function folder(files = {}) {
  const created = project(files)
  return {...created, load: (options) => loadProject({cwd: created.cwd, ...options})}
}

export const filesIn = ({tasks}) => tasks.map(({file}) => file)
export const textsIn = ({tasks}) => tasks.map(({text}) => text)
