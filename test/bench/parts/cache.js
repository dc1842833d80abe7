import {cpSync, rmSync} from 'node:fs'
import {basename, join} from 'node:path'
import {compare, milliseconds, node, row, table} from '../measure.js'
import {checklist, columns, cwd, path, peakMemory, report} from '../workspace.js'

export const needsFolders = true

const location = join(cwd, 'cache')
const cached = (folder) => ['list', '--json', '--cache', '--cache-location', location, folder]

function warm(name, folder, rounds) {
  const {ours, peer, ratio} = compare(
    rounds,
    () => checklist(...cached(folder)),
    () => node([path('markdown-it-folder.js'), folder])
  )
  row(name, milliseconds(ours), milliseconds(peer), `${ratio.toFixed(2)}×`, peakMemory(...cached(folder)))
  rmSync(location, {recursive: true})
}

function cold(folder) {
  checklist(...cached(folder))
  rmSync(location, {recursive: true})
}

export default function cache(folders) {
  table('`list --json --cache` with nothing changed, against markdown-it', ...columns, 'Peak memory')
  for (const folder of folders) warm(basename(folder), folder, 11)
  const large = join(cwd, 'large')
  for (let copy = 0; copy < 10; copy++) cpSync(folders.at(-1), join(large, String(copy)), {recursive: true})
  warm(`Ten copies of ${basename(folders.at(-1))}`, large, 5)

  table('The first run with `--cache`, against a run without it', ...columns)
  for (const folder of folders)
    report(
      basename(folder),
      compare(
        11,
        () => cold(folder),
        () => checklist('list', '--json', folder)
      )
    )
}
