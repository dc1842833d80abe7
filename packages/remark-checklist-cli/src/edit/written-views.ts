import {dirname} from 'node:path'
import {loadProject, type Project} from 'checklist-project'
import {type Input, resolveSettings} from 'checklist-project/internal'
import {isInProject} from 'checklist-project/internal/site'
import {updateViews} from 'checklist-views/internal/written'
import type {Root} from 'mdast'
import {printNotice} from '../output/failure.js'
import type {Run} from '../output/run.js'

export type ViewWriter = (input: Input, text: string, parse: (text: string) => Root) => ReturnType<typeof updateViews>

/** Returns a function that updates the views in the text of an input. Each project is read once, when a view needs it. */
export function createViewWriter(run: Run): ViewWriter {
  const projects = new Map<string, Project>()
  const reported = new Set<Project>()
  const options = {...run.options, from: undefined}

  /** The project starts at its root and not at the working folder, so that every folder gives the same result. */
  function projectOf({realPath}: Input): Project {
    const isElsewhere = realPath && typeof options.config !== 'string' && !isInProject(realPath, run.settings)
    const {root, configPath} = isElsewhere ? resolveSettings({...options, cwd: dirname(realPath)}) : run.settings
    const project = projects.get(root) ?? loadProject({...options, cwd: root, config: configPath ?? false})
    projects.set(root, project)
    return project
  }

  return (input, text, parse) => {
    const source = {cwd: run.settings.cwd, path: input.path ?? 'stdin.md', toString: () => text}
    const result = updateViews(text, parse, () => projectOf(input).openPage(source))
    const project = result.incomplete ? projectOf(input) : undefined
    if (project && !reported.has(project)) {
      reported.add(project)
      for (const notice of project.model.notices) if (notice.fatal) printNotice(run, notice)
    }
    return result
  }
}
