import {cpSync, readFileSync, writeFileSync} from 'node:fs'
import {basename, join} from 'node:path'
import {loadProject} from 'checklist-project'
import {compare, milliseconds, row, table} from '../measure.js'
import {columns, cwd} from '../workspace.js'

export const needsFolders = true

export default function refresh(folders) {
  table('`refresh()` after one edit, against a full `loadProject`, both with their rows', ...columns)
  for (const folder of folders) {
    const copy = join(cwd, `refresh-${basename(folder)}`)
    cpSync(folder, copy, {recursive: true})
    const project = loadProject({cwd: copy})
    // The edit ticks and unticks a task in the middle of the project.
    const open = project.tasks.filter(({state}) => state === 'open')
    const {file, line} = open[open.length >> 1]
    const lines = readFileSync(join(copy, file), 'utf8').split('\n')

    function editAndRefresh() {
      lines[line - 1] = lines[line - 1].replace(/\[[ x]\]/, (box) => (box === '[ ]' ? '[x]' : '[ ]'))
      writeFileSync(join(copy, file), lines.join('\n'))
      if (!project.refresh()) throw new Error(`\`refresh\` missed the edit of ${file}`)
      return project.tasks
    }
    const {ours, peer, ratio} = compare(9, editAndRefresh, () => loadProject({cwd: copy}).tasks)
    row(basename(folder), milliseconds(ours), milliseconds(peer), `${ratio.toFixed(2)}×`)
  }
}
