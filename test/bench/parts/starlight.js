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

function writeSite(folder, integrations) {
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
    const last = `- [ ] Sign off [id:s${index}]${index > 0 ? ` [after:s${index - 1}]` : ''}\n`
    const view = views[index] ? `\n\`\`\`checklist\n${views[index]}\n\`\`\`\n` : ''
    const tasks = plan(9).replace('# Plan\n', '') + last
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
  writeSite('with', 'checklist(), ')
  writeSite('without', '')
  table(`A Starlight build with no cache, against the same build without \`checklist-site\``, ...columns)
  report(`${pages} pages with ten tasks each, and ${views.length} views`, compare(5, build('with'), build('without')))
  rmSync(cwd, {recursive: true})
}
