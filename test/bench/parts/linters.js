import {cpSync, mkdtempSync, symlinkSync, writeFileSync} from 'node:fs'
import {basename, join} from 'node:path'
import {compare, node, table} from '../measure.js'
import {columns, cwd, path, report} from '../workspace.js'

export const needsFolders = true

const modules = path('../../node_modules')
const configs = {
  'peer.config.mjs': "import markdown from '@eslint/markdown'\nexport default markdown.configs.recommended",
  'ours.config.mjs': `import markdown from '@eslint/markdown'
    import checklist from 'eslint-plugin-checklist'
    export default [...markdown.configs.recommended, ...checklist.configs.recommended]`,
  'peer.markdownlint-cli2.jsonc': '{}',
  'ours.markdownlint-cli2.jsonc': '{"customRules": ["markdownlint-rule-checklist"]}'
}
// ESLint's default format spends long on aligning its columns, which would flatter us: our config drops the many false reports about boxes.
const commands = {
  ESLint: (side) => ['eslint', '--config', `${side}.config.mjs`, '--format', 'json', 'files/**/*.md'],
  markdownlint: (side) => ['markdownlint-cli2', '--config', `${side}.markdownlint-cli2.jsonc`, 'files/**/*.md']
}

export default function linters(folders) {
  table('Linters with our rules added, against their recommended rules alone, as whole processes', ...columns)
  for (const folder of folders) {
    const copy = mkdtempSync(join(cwd, 'linters-'))
    // The folder's own lint configs would replace those of the benchmark.
    cpSync(folder, join(copy, 'files'), {
      recursive: true,
      filter: (name) => !basename(name).startsWith('.markdownlint')
    })
    symlinkSync(modules, join(copy, 'node_modules'))
    for (const [name, content] of Object.entries(configs)) writeFileSync(join(copy, name), content)

    for (const [linter, command] of Object.entries(commands)) {
      const run = (side) => {
        const [name, ...parameters] = command(side)
        node([join(modules, '.bin', name), ...parameters], {cwd: copy, status: [0, 1]})
      }
      report(
        `${linter}, ${basename(folder)}`,
        compare(
          5,
          () => run('ours'),
          () => run('peer')
        )
      )
    }
  }
}
