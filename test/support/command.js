import {spawn, spawnSync} from 'node:child_process'
import {mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, statSync, writeFileSync} from 'node:fs'
import {tmpdir} from 'node:os'
import {dirname, join} from 'node:path'
import {fileURLToPath} from 'node:url'
import {onTestFinished} from 'vitest'

export const root = fileURLToPath(new URL('../../', import.meta.url))
export const bin = join(root, 'node_modules/.bin/checklist')
// With `NODE_EXTRA_CA_CERTS`, each start of Node reads certificates that no command needs.
export const environment = (env) => ({
  ...process.env,
  NODE_EXTRA_CA_CERTS: undefined,
  NO_COLOR: undefined,
  FORCE_COLOR: undefined,
  ...env
})

/** A temporary folder with some files, in which to run the command. It goes when the test ends. */
export function project(files = {}) {
  const cwd = realpathSync(mkdtempSync(join(tmpdir(), 'checklist-')))
  onTestFinished(() => rmSync(cwd, {recursive: true, force: true}))
  const path = (name) => join(cwd, name)

  function write(name, content) {
    mkdirSync(dirname(path(name)), {recursive: true})
    writeFileSync(path(name), content)
  }

  for (const [name, content] of Object.entries(files)) write(name, content)
  const split = (command) => (Array.isArray(command) ? command : command.split(' '))

  return {
    cwd,
    path,
    write,
    read: (name, encoding = 'utf8') => readFileSync(path(name), encoding),
    list: (name = '.') =>
      readdirSync(path(name), {recursive: true})
        .filter((entry) => statSync(join(path(name), entry)).isFile())
        .sort(),
    run(command, {input, env, node = [], shell} = {}) {
      const [program, ...parameters] = [
        ...(shell ? ['sh', '-c', `${shell}; exec "$@"`, 'sh'] : []),
        process.execPath,
        ...node,
        bin,
        ...split(command)
      ]
      const {status, stdout, stderr} = spawnSync(program, parameters, {
        cwd,
        input,
        env: environment(env),
        encoding: 'utf8',
        maxBuffer: 2 ** 28
      })
      return {status, stdout, stderr}
    },
    start: (command) => spawn(process.execPath, [bin, ...split(command)], {cwd, env: environment()})
  }
}

export function finished(child) {
  let stderr = ''
  child.stderr.on('data', (chunk) => {
    stderr += chunk
  })
  return new Promise((resolve) => child.on('close', (status) => resolve({status, stderr})))
}
