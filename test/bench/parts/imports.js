import {compare, node, table} from '../measure.js'
import {columns, path, report} from '../workspace.js'

const cwd = path('../..')
const load = (name) => () => node(['--input-type=module', '--eval', `import '${name}'`], {cwd})

export default function imports() {
  table('A process that imports a plugin, against one that imports remark-gfm', ...columns)
  for (const name of ['remark-checklist', 'remark-checklist/core'])
    report(name, compare(15, load(name), load('remark-gfm')))
}
