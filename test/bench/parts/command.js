import {existsSync, mkdirSync} from 'node:fs'
import {join} from 'node:path'
import {article, plan} from '../inputs.js'
import {compare, node, table} from '../measure.js'

import {checklist, columns, corpus, cwd, path, peakMemory, report, write} from '../workspace.js'

export default function command() {
  write('10k.md', plan(10_000))
  write('100k.md', plan(100_000))
  mkdirSync(join(cwd, 'docs'))
  for (let index = 0; index < 2000; index++) write(`docs/${index}.md`, article(index) + (index % 10 ? '' : plan(20)))
  const remark = (folder) =>
    node(
      [
        path('../../node_modules/.bin/remark'),
        folder,
        '--use',
        path('../../node_modules/remark-gfm/index.js'),
        '--quiet',
        '--no-stdout'
      ],
      {cwd}
    )
  const done = () => {
    write('small.md', plan(20))
    checklist('done', 'small.md:8')
  }

  table('The command, as a whole process', ...columns)
  report(
    '`json`, 10,000 tasks, against markdown-it',
    compare(
      41,
      () => checklist('json', '10k.md'),
      () => node([path('markdown-it.js'), '10k.md'], {cwd})
    )
  )
  report(
    '`list`, 2,000 files, against remark-cli',
    compare(
      3,
      () => checklist('list', 'docs'),
      () => remark('docs')
    )
  )
  report(
    '`json`, 100,000 tasks, against 10,000',
    compare(
      5,
      () => checklist('json', '100k.md'),
      () => checklist('json', '10k.md')
    )
  )
  report(
    '`done`, 20 tasks, against an empty Node',
    compare(31, done, () => node(['-e', '']))
  )
  if (existsSync(corpus))
    report(
      '`list`, public files, against remark-cli',
      compare(
        5,
        () => checklist('list', corpus),
        () => remark(corpus)
      )
    )

  console.log(`\nPeak memory of \`json\` on 100,000 tasks: ${peakMemory('json', '100k.md')}`)
}
