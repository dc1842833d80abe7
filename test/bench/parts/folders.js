import {basename} from 'node:path'
import {compare, milliseconds, node, row, table} from '../measure.js'

import {bin, checklist, cwd, path, peakMemory} from '../workspace.js'

export const needsFolders = true

export default function list(folders) {
  table(
    'Real folders, as whole processes',
    'Folder',
    '`list --json`',
    'markdown-it',
    'Ratio',
    '`check` to `list`',
    '`status` to `list`',
    'Without shortcuts',
    'Peak memory'
  )
  for (const folder of folders) {
    const list = () => checklist('list', '--json', folder)
    const {ours, peer, ratio} = compare(15, list, () => node([path('markdown-it-folder.js'), folder]))
    const others = ['check', 'status'].map(
      (command) => compare(9, () => node([bin, command, folder], {cwd, status: [0, 1]}), list).ratio
    )
    const off = () => node([bin, 'list', '--json', folder], {cwd, env: {CHECKLIST_SHORTCUTS: 'off'}})
    row(
      basename(folder),
      milliseconds(ours),
      milliseconds(peer),
      ...[ratio, ...others, compare(9, off, list).ratio].map((each) => `${each.toFixed(2)}×`),
      peakMemory('list', '--json', folder)
    )
  }
}
