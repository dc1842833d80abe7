// The temporary folder of a run, and the command as the parts start it.
import {mkdtempSync, writeFileSync} from 'node:fs'
import {tmpdir} from 'node:os'
import {join} from 'node:path'
import {fileURLToPath} from 'node:url'
import {milliseconds, node, row} from './measure.js'

export const path = (name) => fileURLToPath(new URL(name, import.meta.url))
export const bin = path('../../packages/remark-checklist-cli/bin.js')
export const corpus = path('../../../shared/corpus')
export const cwd = mkdtempSync(join(tmpdir(), 'checklist-bench-'))
export const write = (name, content) => writeFileSync(join(cwd, name), content)
export const checklist = (...parameters) => node([bin, ...parameters], {cwd})
export const columns = ['Work', 'Time', 'Peer', 'Ratio']
export const report = (name, {ours, peer, ratio}) =>
  row(
    name,
    milliseconds(ours),
    milliseconds(peer),
    ratio < 0.2 ? `${(1 / ratio).toFixed(0)}× faster` : `${ratio.toFixed(2)}×`
  )

export function peakMemory(...parameters) {
  write(
    'peak.cjs',
    "process.on('exit', () => require('node:worker_threads').isMainThread && console.error(process.resourceUsage().maxRSS))"
  )
  const kibibytes = String(node(['--require', './peak.cjs', bin, ...parameters], {cwd}).stderr)
    .trim()
    .split('\n')
    .at(-1)
  return `${Math.round((kibibytes * 1024) / 1e6)} MB`
}
