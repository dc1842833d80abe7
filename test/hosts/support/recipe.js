import {mkdir, readFile, writeFile} from 'node:fs/promises'
import {dirname, join} from 'node:path'
import {visit} from 'unist-util-visit'
import {parser} from '../../support/pipeline.js'
import {root} from './example.js'

/** Write the files of a recipe into `folder`. They are the code blocks of the manual with `file=NAME/PATH`. */
export async function writeRecipe(name, folder, more = {}, page = 'docs/integrations.md') {
  const files = {}
  visit(parser().parse(await readFile(join(root, page), 'utf8')), 'code', ({meta, value}) => {
    if (meta?.startsWith(`file=${name}/`)) files[meta.slice(`file=${name}/`.length)] = `${value}\n`
  })
  if (Object.keys(files).length === 0) throw new Error(`The manual has no recipe \`${name}\``)

  for (const [path, content] of Object.entries({...files, ...more})) {
    await mkdir(dirname(join(folder, path)), {recursive: true})
    await writeFile(join(folder, path), content)
  }
}
