import {cpSync, readFileSync, rmSync} from 'node:fs'
import {basename, join} from 'node:path'
import {load} from 'js-yaml'
import {compare, milliseconds, node, row, table} from '../measure.js'
import {bin, cwd, path, peakMemory} from '../workspace.js'

export const needsFolders = true

const eleventy = [
  path('../../node_modules/@11ty/eleventy/cmd.cjs'),
  `--config=${path('eleventy.config.js')}`,
  '--quiet'
]

export default function site(folders) {
  const columns = ['Folder', '`html --out`', 'Eleventy', 'Ratio', 'Peak memory', 'Files left out']
  table('A folder as a site, built into an empty folder, as whole processes', ...columns)
  for (const folder of folders) {
    const leftOut = []
    const filter = (file) => !stopsEleventy(file) || !leftOut.push(file)
    cpSync(folder, join(cwd, 'input'), {recursive: true, filter})

    let builds = 0
    const html = () => ['html', 'input', '--out', `sites/${++builds}`]
    const {ours, peer, ratio} = compare(
      5,
      () => node([bin, ...html()], {cwd}),
      () => node([...eleventy, '--input=input', `--output=sites/${++builds}`], {cwd})
    )
    const times = [milliseconds(ours), milliseconds(peer), `${ratio.toFixed(2)}×`]
    row(basename(folder), ...times, peakMemory(...html()), leftOut.length)
    for (const name of ['input', 'sites']) rmSync(join(cwd, name), {recursive: true})
  }
}

/** Eleventy gives up on a whole site if one file has front matter that is not valid YAML. */
function stopsEleventy(file) {
  const matter = file.endsWith('.md') && /^---\r?\n(.*?)^---/ms.exec(readFileSync(file, 'utf8'))
  try {
    if (matter && matter.index === 0 && matter[1].trim()) load(matter[1])
    return false
  } catch {
    return true
  }
}
