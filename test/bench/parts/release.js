import {basename, join, resolve} from 'node:path'
import {compare, node, table} from '../measure.js'
import {checklist, columns, report} from '../workspace.js'

export const needsFolders = true

/** Compares with another built clone of this repository, whose path is in `BASELINE`. */
export default function release(folders) {
  if (!process.env.BASELINE)
    return console.log('\nSkipped `release`, which needs `BASELINE`, the path of a built clone')
  const old = join(resolve(process.env.BASELINE), 'packages/remark-checklist-cli/bin.js')
  table('`list --json`, against the build in `BASELINE`', ...columns)
  for (const folder of folders)
    report(
      basename(folder),
      compare(
        11,
        () => checklist('list', '--json', folder),
        () => node([old, 'list', '--json', folder])
      )
    )
}
