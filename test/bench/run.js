// Prints the figures of docs/performance.md. The arguments are names of files in `parts/`, and real folders for the parts that need them.
import {existsSync, readdirSync, rmSync} from 'node:fs'
import {cpus, totalmem} from 'node:os'
import {resolve} from 'node:path'
import {cwd, path} from './workspace.js'

const names = readdirSync(path('parts')).map((name) => name.replace(/\.js$/, ''))

try {
  const given = process.argv.slice(2)
  const asked = given.filter((name) => names.includes(name))
  const folders = given
    .filter((name) => !names.includes(name))
    .map((name) => resolve(process.env.INIT_CWD ?? '.', name))
  const unknown = folders.find((folder) => !existsSync(folder))
  if (unknown) throw new Error(`Unexpected \`${unknown}\`, expected a folder or one of ${names.join(', ')}`)

  console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB`)
  for (const name of asked.length > 0 ? asked : names) {
    const part = await import(`./parts/${name}.js`)
    if (!part.needsFolders || folders.length > 0) await part.default(folders)
    else console.log(`\nSkipped \`${name}\`, which needs the path of a real folder`)
  }
} finally {
  rmSync(cwd, {recursive: true, force: true})
}
