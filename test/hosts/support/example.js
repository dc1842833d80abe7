import {execFile, spawn} from 'node:child_process'
import {readdirSync} from 'node:fs'
import {cp, mkdir, mkdtemp, readFile, rm, writeFile} from 'node:fs/promises'
import {createServer} from 'node:net'
import {tmpdir} from 'node:os'
import {basename, delimiter, join} from 'node:path'
import {fileURLToPath} from 'node:url'
import {promisify} from 'node:util'

export const root = fileURLToPath(new URL('../../../', import.meta.url))

const generated = new Set(['node_modules', 'dist', 'build', 'doc_build', '.astro', '.docusaurus'])

// What `npm run` and Vitest set would point npm at the checkout, and make the hosts build for testing.
const inherited =
  /^(?:npm_(?:package|lifecycle|config_(?:local_prefix|workspace))|VITEST|(?:NODE_ENV|TEST|BASE_URL|DEV|PROD|MODE|SSR)$)/
const environment = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name))),
  ASTRO_TELEMETRY_DISABLED: '1',
  ASTRO_DISABLE_UPDATE_CHECK: 'true',
  NO_COLOR: '1',
  NO_UPDATE_NOTIFIER: '1',
  npm_config_update_notifier: 'false'
}

const environments = new Map()

export function readDocument(name) {
  return readFile(new URL(`../documents/${name}.md`, import.meta.url), 'utf8')
}

/** Make a temporary folder, and add its removal to `cleanups`. */
export async function createFolder(cleanups) {
  const folder = await mkdtemp(join(tmpdir(), 'checklist-hosts-'))
  cleanups.push(() => rm(folder, {recursive: true, force: true}))
  return folder
}

/**
 * Copy an example into `folder`, install it with our packed packages, and build it. Returns the path of the copy.
 * `files` maps paths in the copy to more content for it. `node` is a version of Node to use in place of this one.
 * The integration gets the date `today`, and is strict if the variable `STRICT` is set.
 */
export async function buildExample(name, folder, files = {}, {node, today} = {}) {
  const project = join(folder, name)
  const filter = (path) => !generated.has(basename(path))
  await cp(join(root, 'examples', name), project, {recursive: true, filter})
  for (const [path, content] of Object.entries(files)) await writeFile(join(project, path), content)

  const config = readdirSync(project).find((each) => /^(?:astro|docusaurus|rspress)\.config\.js$/.test(each))
  if (config) {
    const options = `today: '${today}', strict: Boolean(process.env.STRICT), persist: true`
    await writeFile(
      join(project, config),
      (await readFile(join(project, config), 'utf8')).replace('persist: true', options)
    )
  }

  const packed = JSON.parse((await npm(root, ['pack', '--workspaces', '--json', '--pack-destination', folder])).stdout)
  // Also for the install: npm leaves out the optional binaries that ask for a newer Node than it runs on.
  const env = node ? await installNode(folder, node) : environment
  await install(project, new Map(packed.map(({name, filename}) => [name, `file:../${filename}`])), env)
  environments.set(project, env)
  await rebuild(project)
  return project
}

/** Build a copy from `buildExample` again, with the caches that its earlier builds have left. Returns what it printed. */
export async function rebuild(project, variables) {
  const {stdout, stderr} = await npm(project, ['run', 'build'], {...environments.get(project), ...variables})
  return stdout + stderr
}

/** Run a program that a copy has installed, in a folder of that copy. */
export async function runInExample(project, folder, [program, ...parameters]) {
  const options = {cwd: join(project, folder), env: environments.get(project)}
  await promisify(execFile)(join(project, 'node_modules/.bin', program), parameters, options)
}

/** Start the dev server of a copy on the loopback address, and add its end to `cleanups`. Returns its origin once it answers. */
export async function startDev(project, flags, cleanups) {
  const port = await findPort()
  const parameters = ['run', 'dev', '--', '--host', '127.0.0.1', '--port', String(port), ...flags]
  // In a process group of its own, so that the server ends together with npm.
  const child = spawn('npm', parameters, {cwd: project, env: environments.get(project), detached: true})
  let output = ''
  for (const stream of [child.stdout, child.stderr])
    stream.on('data', (chunk) => {
      output += chunk
    })
  cleanups.push(() => child.exitCode === null && process.kill(-child.pid, 'SIGKILL'))

  const origin = `http://127.0.0.1:${port}`
  while (!(await fetch(origin).catch(() => undefined))) {
    if (child.exitCode !== null) throw new Error(`The dev server ended:\n${output}`)
    await new Promise((resolve) => setTimeout(resolve, 500))
  }
  return origin
}

async function findPort() {
  const server = createServer()
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
  const {port} = server.address()
  await new Promise((resolve) => server.close(resolve))
  return port
}

/** Returns an environment in which `node` is that version. */
async function installNode(folder, version) {
  const prefix = join(folder, 'runtime')
  await mkdir(prefix)
  // The package has no binary until its install script has fetched the one for this machine.
  const manifest = {private: true, dependencies: {node: version}, allowScripts: {node: true}}
  await writeFile(join(prefix, 'package.json'), JSON.stringify(manifest))
  await npm(prefix, ['install', '--no-audit', '--no-fund'])
  return {...environment, PATH: join(prefix, 'node_modules/.bin') + delimiter + environment.PATH}
}

async function install(project, tarballs, env) {
  const manifest = await readJson(project, 'package.json')
  const lock = await readJson(project, 'package-lock.json')

  // Each of our packages that is needed at all becomes a direct dependency, so that npm takes its tarball.
  const needed = new Set(Object.keys(manifest.dependencies).filter((name) => tarballs.has(name)))
  for (const name of needed) {
    const {dependencies = {}} = await readJson(root, 'packages', name, 'package.json')
    for (const dependency of Object.keys(dependencies)) if (tarballs.has(dependency)) needed.add(dependency)
    manifest.dependencies[name] = tarballs.get(name)
  }

  // The links to the checkout go; the rest of the lock file pins the host.
  for (const [path, {link}] of Object.entries(lock.packages))
    if (link || path.startsWith('../')) delete lock.packages[path]
  await writeFile(join(project, 'package.json'), JSON.stringify(manifest))
  await writeFile(join(project, 'package-lock.json'), JSON.stringify(lock))

  await npm(project, ['install', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'], env)
  const {packages} = await readJson(project, 'package-lock.json')
  const fetched = Object.entries(packages).filter(
    ([path, {resolved}]) => tarballs.has(path.split('node_modules/').at(-1)) && !resolved?.startsWith('file:')
  )
  if (fetched.length > 0) throw new Error(`Unexpected ${fetched.map(([path]) => path).join(', ')} from the registry`)
}

async function npm(cwd, parameters, env = environment) {
  try {
    return await promisify(execFile)('npm', parameters, {cwd, env, maxBuffer: 2 ** 26})
  } catch (error) {
    // Builds print their errors to either stream.
    error.message += `\n${error.stdout}`
    throw error
  }
}

async function readJson(...path) {
  return JSON.parse(await readFile(join(...path), 'utf8'))
}
