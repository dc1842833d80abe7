import {basename} from 'node:path'
import {compare, node, row, table} from '../measure.js'
import {bin, checklist, cwd} from '../workspace.js'

export const needsFolders = true

export default function shortcuts(folders) {
  table('Other ways to read real folders, against `list --json`', 'Folder', '`check`', '`status`', 'Without shortcuts')
  for (const folder of folders) {
    const others = [
      () => node([bin, 'check', folder], {cwd, status: [0, 1]}),
      () => checklist('status', folder),
      () => node([bin, 'list', '--json', folder], {cwd, env: {CHECKLIST_SHORTCUTS: 'off'}})
    ]
    const ratios = others.map((other) => compare(9, other, () => checklist('list', '--json', folder)).ratio)
    row(basename(folder), ...ratios.map((ratio) => `${ratio.toFixed(2)}×`))
  }
}
