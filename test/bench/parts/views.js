import {mkdirSync} from 'node:fs'
import {join} from 'node:path'
import {article, plan} from '../inputs.js'
import {compare, node, table} from '../measure.js'
import {columns, cwd, path, report, write} from '../workspace.js'

const pages = 500

/** Each page has 2 kB of prose and ten tasks, and waits for the page before it. */
function writeSite(folder, viewOf) {
  mkdirSync(join(cwd, folder))
  for (let index = 0; index < pages; index++) {
    const tasks = plan(9).replace('# Plan\n', '').replaceAll('[a:user', `[tags:p${index}] [a:user`)
    const last = `- [ ] Sign off [id:s${index}] [tags:p${index}] [dd:2027-04-01]${index > 0 ? ` [after:s${index - 1}]` : ''}\n`
    const view = viewOf ? `\n\`\`\`checklist\n${viewOf(index)}\n\`\`\`\n` : ''
    write(`${folder}/${index}.md`, article(index) + tasks + last + view)
  }
}

export default function views() {
  const sites = {
    'the same view on each page': () => 'list --state open --sort due --limit 10',
    'another view on each page': (index) => `list --tag p${(index + 1) % pages} --sort due --limit 10`
  }
  const build = (...parameters) => node([path('build-site.js'), ...parameters], {cwd})

  writeSite('plain')
  table(
    `A build of ${pages} pages with the project plugin and a view of ten rows on each, against one with neither`,
    ...columns
  )
  for (const [index, [name, viewOf]] of Object.entries(sites).entries()) {
    writeSite(`views${index}`, viewOf)
    report(
      name,
      compare(
        5,
        () => build(`views${index}`, 'views'),
        () => build('plain')
      )
    )
  }
}
