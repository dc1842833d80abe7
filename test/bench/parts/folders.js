import {basename} from 'node:path'
import {compare, milliseconds, node, row, table} from '../measure.js'
import {checklist, path, peakMemory} from '../workspace.js'

export const needsFolders = true

export default function list(folders) {
  table('Real folders, as whole processes', 'Folder', '`list --json`', 'markdown-it', 'Ratio', 'Peak memory')
  for (const folder of folders) {
    const {ours, peer, ratio} = compare(
      11,
      () => checklist('list', '--json', folder),
      () => node([path('markdown-it-folder.js'), folder])
    )
    row(
      basename(folder),
      milliseconds(ours),
      milliseconds(peer),
      `${ratio.toFixed(2)}×`,
      peakMemory('list', '--json', folder)
    )
  }
}
