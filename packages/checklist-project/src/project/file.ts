import type {Section} from 'checklist-format/internal/model'
import {readMarks, yamlProblems} from 'mdast-util-checklist/internal/matter'
import {addRowDetails, createRowForm, readPlaces, titleOf} from 'mdast-util-checklist/internal/read'
import {mayHoldView} from 'mdast-util-checklist/internal/views'
import {findSwitches} from 'remark-lint-checklist/internal'
import type {ProjectFile} from '../base/model.js'
import type {Settings} from '../base/settings.js'
import type {Input} from '../input/read.js'
import {readJson} from '../parse/json.js'
import {type Loaded, load, mayHoldTask} from '../parse/load.js'
import {referencesIn} from './references.js'
import {checkViewPaths} from './view-problems.js'

/** What to keep of each file besides its tasks. Each costs time or memory. */
export interface Keep {
  references?: boolean | undefined
  /** The notes below each task, as plain text or with their markup. */
  notes?: 'plain' | 'markdown' | undefined
  text?: boolean | undefined
  /** The node of each task, and with it the syntax tree. */
  nodes?: boolean | undefined
  /** The title of the file and the anchors of its headings, which views need. A view with no links needs only `'title'`. */
  places?: boolean | 'title' | undefined
  /** A warning for front matter that cannot be read, where it would give a checklist its title. */
  titleWarning?: boolean | undefined
  /** The comments that silence lint rules, the problems of views, and `validation`. Invalid JSON is then no reason to fail. */
  lint?: boolean | undefined
}

/** Whether what is kept of a file also depends on other files, because the paths of its views are checked. */
export function looksAtDisk({format, text}: Input, keep: Keep): boolean {
  return Boolean(keep.lint) && format !== 'json' && format !== 'tick' && mayHoldView(text)
}

/** @throws If the input cannot be parsed. */
export function readProjectFile(input: Input, settings: Settings, keep: Keep): ProjectFile {
  const checksViews = looksAtDisk(input, keep)
  if (!checksViews && !mayHoldTask(input, settings)) return withoutTasks(input)
  const validation = keep.lint && input.format === 'json' ? readJson(input.text).problems : undefined
  if (validation?.some(({fatal}) => fatal)) return {...withoutTasks(input), validation}

  const notes = keep.notes === 'markdown' && input.format === 'json' ? 'plain' : keep.notes
  const loaded = load(input, settings, {prose: checksViews, createForm: () => createRowForm(notes, input.text)})
  const {tree, parts} = loaded.model
  // Tasks before any heading take their title from the front matter.
  if (parts[0]?.section && keep.titleWarning) loaded.problems.push(...yamlProblems(tree))
  if (checksViews) loaded.problems.push(...checkViewPaths(tree, input, settings))
  const file = toProjectFile(input, loaded, keep)
  if (validation) file.validation = validation
  if (keep.lint) file.switches = findSwitches(tree, input.text)
  if (keep.text) file.text = input.text
  return file
}

/** Keep the tasks of a parsed file. Without `nodes`, this takes their nodes from them, so the model cannot be used afterwards. */
export function toProjectFile(
  input: Input,
  {model, problems, unread, hints}: Loaded,
  keep: Pick<Keep, 'nodes' | 'places' | 'references'> = {}
): ProjectFile {
  const source = input.format === 'json' ? undefined : input.text
  addRowDetails(model, source)
  if (!keep.nodes) dropNodes(model.sections)
  // An id that this file lacks may be in another, so `linkFiles` reports those.
  const known = problems.filter(({ruleId}) => ruleId !== 'unknown-after')
  const file: ProjectFile = {...withoutTasks(input), sections: model.sections, problems: known, unread, hints}
  if (keep.places === 'title') file.title = titleOf(model, undefined)
  else if (keep.places) Object.assign(file, readPlaces(model))
  if (keep.references) file.references = referencesIn(file, source ?? '')
  return file
}

function dropNodes(sections: readonly Section[]): void {
  for (const section of sections) {
    for (const owner of [section, ...section.items])
      if (owner.fields.length > 0) owner.fields = owner.fields.map(({key, position}) => ({key, position}))
    for (const item of section.items) {
      item.node = undefined
      if (item.cell) item.cell = undefined
    }
  }
}

function withoutTasks({name, path, named, realPath, unpublished, text}: Input): ProjectFile {
  return {
    name,
    path,
    named,
    realPath,
    ...readMarks(text),
    ...(unpublished && {draft: true}),
    sections: [],
    problems: [],
    unread: []
  }
}
