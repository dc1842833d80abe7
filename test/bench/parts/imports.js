import {fileURLToPath} from 'node:url'
import {compare, milliseconds, node, row, table} from '../measure.js'
import {columns} from '../workspace.js'

const cwd = fileURLToPath(new URL('../../..', import.meta.url))
const load = (name) => () => node(['--input-type=module', '--eval', `import '${name}'`], {cwd})

export default function imports() {
  table('A process that imports a plugin, against one that imports remark-gfm', ...columns)
  for (const name of ['remark-checklist', 'remark-checklist/core']) {
    const {ours, peer, ratio} = compare(15, load(name), load('remark-gfm'))
    row(name, milliseconds(ours), milliseconds(peer), `${ratio.toFixed(2)}×`)
  }
}
