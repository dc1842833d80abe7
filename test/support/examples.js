import {spawnSync} from 'node:child_process'
import {mkdirSync, symlinkSync, writeFileSync} from 'node:fs'
import {delimiter, dirname, join} from 'node:path'
import {visit} from 'unist-util-visit'
import {environment, root} from './command.js'
import {parser} from './pipeline.js'

/**
 * Run the examples of a page in a folder, in order, and return each block that shows a result with what it should hold.
 *
 * - A block with `file=NAME` is written to that file.
 * - A `js` block is run, and the next block with `output` holds what it prints.
 * - In a `console` block, each `$` line is run, and is followed by what it prints. The folder is shown as `/project`.
 */
export function runExamples(markdown, cwd) {
  symlinkSync(join(root, 'node_modules'), join(cwd, 'node_modules'))
  const env = environment({NO_COLOR: '1', PATH: join(root, 'node_modules/.bin') + delimiter + process.env.PATH})
  const shell = (command) => spawnSync('sh', ['-c', `exec 2>&1; ${command}`], {cwd, env, encoding: 'utf8'})
  const results = []
  let printed

  visit(parser().parse(markdown), 'code', (node) => {
    const file = /^file=(\S+)/.exec(node.meta ?? '')?.[1]
    if (file) {
      mkdirSync(dirname(join(cwd, file)), {recursive: true})
      writeFileSync(join(cwd, file), `${node.value}\n`)
    } else if (node.meta === 'output') results.push({node, actual: printed.trimEnd()})
    else if (node.lang === 'js') {
      writeFileSync(join(cwd, 'example.mjs'), node.value)
      const {status, stdout} = shell('node example.mjs')
      if (status !== 0) throw new Error(`The example on line ${node.position.start.line} failed:\n${stdout}`)
      printed = stdout
    } else if (node.lang === 'console') {
      const commands = node.value.split('\n').filter((line) => line.startsWith('$ '))
      results.push({
        node,
        actual: commands
          .map((line) => `${line}\n${shell(line.slice(2)).stdout.replaceAll(cwd, '/project')}`)
          .join('')
          .trimEnd()
      })
    }
  })

  return results
}
