import {cpSync, rmSync} from 'node:fs'
import {basename, join} from 'node:path'
import {compare, milliseconds, node, row, table} from '../measure.js'
import {bin, cwd, path, peakMemory} from '../workspace.js'

export const needsFolders = true

const eleventy = path('../../node_modules/@11ty/eleventy/cmd.cjs')

export default function site(folders) {
  table('A folder as a site, as whole processes', 'Folder', '`html --out`', 'Eleventy', 'Ratio', 'Peak memory')
  for (const folder of folders) {
    // Eleventy wants its input below the working folder.
    cpSync(folder, join(cwd, 'input'), {recursive: true})
    const html = ['html', 'input', '--out', 'ours']
    const build = [`--config=${path('eleventy.config.js')}`, '--input=input', '--output=peer', '--quiet']
    const {ours, peer, ratio} = compare(
      5,
      () => node([bin, ...html], {cwd}),
      () => node([eleventy, ...build], {cwd})
    )
    row(basename(folder), milliseconds(ours), milliseconds(peer), `${ratio.toFixed(2)}×`, peakMemory(...html))
    for (const name of ['input', 'ours', 'peer']) rmSync(join(cwd, name), {recursive: true})
  }
}
