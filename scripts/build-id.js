// Writes a digest of the code that reads a file, so that no cache of another build is used.
import {createHash} from 'node:crypto'
import {readdirSync, readFileSync, writeFileSync} from 'node:fs'

const hash = createHash('sha256')
for (const name of ['checklist-format', 'mdast-util-checklist', 'remark-lint-checklist', 'checklist-project']) {
  const folder = `packages/${name}`
  const code = readdirSync(`${folder}/dist`, {recursive: true}).filter((file) => /\.c?js$/.test(file))
  for (const file of ['package.json', ...code.sort().map((each) => `dist/${each}`)])
    hash.update(readFileSync(`${folder}/${file}`))
}
writeFileSync('packages/checklist-project/dist/base/build-id.json', JSON.stringify(hash.digest('hex')))
