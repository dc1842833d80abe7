import {cpSync, existsSync, mkdirSync, rmSync, writeFileSync} from 'node:fs'
import {join} from 'node:path'
import {article, plan} from '../inputs.js'
import {compare, node, table} from '../measure.js'
import {columns, path, report} from '../workspace.js'

const pages = 200
const example = path('../../examples/starlight')
const views = ['list --state open --sort due --limit 50', 'status --by assignee', 'graph --limit 30', 'dashboard']

// Astro does not build with a linked `node_modules`, so the sites are in a folder of the example.
const cwd = join(example, '.astro/bench')
const write = (name, content) => writeFileSync(join(cwd, name), content)

/** Each page has 2 kB of prose. One in `step` also has a summary and ten tasks, and waits for the one before it. */
function writeSite(folder, integrations, step) {
  mkdirSync(join(cwd, folder, 'src/content/docs'), {recursive: true})
  cpSync(join(example, 'src/content.config.js'), join(cwd, folder, 'src/content.config.js'))
  cpSync(join(example, 'package.json'), join(cwd, folder, 'package.json'))
  write(
    `${folder}/astro.config.js`,
    `import starlight from '@astrojs/starlight'
    ${integrations && "import checklist from 'checklist-site/astro'"}
    export default {cacheDir: '.cache', integrations: [${integrations}starlight({title: 'Site'})]}`
  )
  for (let index = 0; index < pages; index++) {
    const last = `- [ ] Sign off [id:s${index}]${index > 0 ? ` [after:s${index - step}]` : ''}\n`
    const view = views[index] ? `\n\`\`\`checklist\n${views[index]}\n\`\`\`\n` : ''
    const tasks = index % step === 0 ? plan(9).replace('# Plan\n', '') + last : ''
    write(
      `${folder}/src/content/docs/${index}.md`,
      `---\ntitle: Page ${index}\n---\n\n${article(index)}${tasks}${view}`
    )
  }
}

export default function starlight() {
  if (!existsSync(join(example, 'node_modules')) || Number.parseInt(process.versions.node, 10) < 22)
    return console.log('\nSkipped `starlight`, which needs Node 22 or later, and `npm ci` in examples/starlight')

  const build = (folder) => () => {
    for (const name of ['.cache', '.astro', 'dist']) rmSync(join(cwd, folder, name), {recursive: true, force: true})
    node([join(example, 'node_modules/.bin/astro'), 'build'], {
      cwd: join(cwd, folder),
      env: {ASTRO_TELEMETRY_DISABLED: '1'}
    })
  }
  table(
    `A Starlight build of ${pages} pages and ${views.length} views, with no cache, against one without \`checklist-site\``,
    ...columns
  )
  for (const step of [10, 1]) {
    writeSite('with', 'checklist(), ', step)
    writeSite('without', '', step)
    report(`${pages / step} pages have tasks`, compare(5, build('with'), build('without')))
  }
  rmSync(cwd, {recursive: true})
}
