import {mkdirSync} from 'node:fs'
import {join} from 'node:path'
import {compare, table} from '../measure.js'

import {checklist, columns, cwd, report, write} from '../workspace.js'

export default function chain() {
  for (const size of [2000, 20_000]) {
    mkdirSync(join(cwd, `chain${size}`))
    for (let index = 0; index < size; index++)
      write(`chain${size}/${index}.md`, `- [ ] a [id:t] [after:${(index + 1) % size}.md#t]\n`)
  }
  table('A cycle of `after` through files', ...columns)
  report(
    '`list`, 20,000 files, against 2,000',
    compare(
      5,
      () => checklist('list', 'chain20000'),
      () => checklist('list', 'chain2000')
    )
  )
}
