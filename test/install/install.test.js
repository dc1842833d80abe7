import {execFile} from 'node:child_process'
import {cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync} from 'node:fs'
import {tmpdir} from 'node:os'
import {basename, delimiter, dirname, join} from 'node:path'
import {pathToFileURL} from 'node:url'
import {promisify} from 'node:util'
import {afterAll, beforeAll, describe, expect, test} from 'vitest'
import {root} from '../support/command.js'
import {manifestOf, packages as names} from '../support/packages.js'
import {linterPackages, testLinters} from './linters.js'

const manifest = manifestOf()
const libraries = names.filter((name) => !name.endsWith('-cli'))
const hosts = [
  'unified',
  'remark-parse',
  'remark-rehype',
  'rehype-stringify',
  'unist-util-visit',
  'satteri',
  '@types/node',
  ...linterPackages
].map(
  (name) =>
    `${name}@${manifest.devDependencies[name] ?? manifest.dependencies[name] ?? manifest.optionalDependencies[name]}`
)
const lookedUpEarly = names.flatMap((name) => {
  const {dependencies = {}} = manifestOf(name)
  return Object.keys(dependencies).filter((dependency) => dependency > name)
})
const temporary = mkdtempSync(join(tmpdir(), 'checklist-install-'))
const tool = (name) => join(root, 'node_modules/.bin', name)
const tarball = (name) => join(temporary, `${name}-${manifest.version}.tgz`)

// What `npm run` has set would make npm take the checkout for the project.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(?:config_(?:local_)?prefix|package_|lifecycle_)/.test(name))
)

async function run(cwd, command, ...parameters) {
  try {
    return await promisify(execFile)(command, parameters, {cwd, env, maxBuffer: 2 ** 28})
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`)
  }
}

/** Install in a new project, and return it with the names that npm looked up, by its own logs. */
async function install(name, ...parameters) {
  const cwd = join(temporary, name)
  const logs = join(temporary, `${name}-logs`)
  mkdirSync(cwd)
  writeFileSync(join(cwd, 'package.json'), '{"type": "module", "private": true}')
  writeFileSync(
    join(cwd, 'plan.md'),
    '## Task summary\n\n## Ship\n\n- [x] Pack [a:ana@example.com]\n- [ ] Send [dd:2027-03-01]\n'
  )
  // Set in the environment, this also reaches the npm that prepares a git dependency.
  await run(cwd, 'env', `npm_config_logs_dir=${logs}`, 'npm', 'install', '--prefer-offline', ...parameters)
  const log = readdirSync(logs)
    .map((file) => readFileSync(join(logs, file), 'utf8'))
    .join('\n')
  const asked = [...log.matchAll(/ http (?:fetch GET \d+|cache) \S*?https?:\/\/(\S+)/g)].flatMap((match) =>
    match[1].split('/')
  )
  return {cwd, asked}
}

/** A repository with the files of the working tree, so that changes are tried before they are committed. */
async function createRepository() {
  const folder = join(temporary, 'repository')
  if (existsSync(folder)) return `git+${pathToFileURL(folder)}`
  const {stdout} = await run(root, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard')
  for (const file of stdout.split('\0').filter((name) => name && existsSync(join(root, name)))) {
    mkdirSync(dirname(join(folder, file)), {recursive: true})
    cpSync(join(root, file), join(folder, file))
  }
  await run(folder, 'git', 'init', '--quiet')
  await run(folder, 'git', 'add', '.')
  await run(
    folder,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.com',
    '-c',
    'commit.gpgsign=false',
    'commit',
    '--quiet',
    '--message=test'
  )
  return `git+${pathToFileURL(folder)}`
}

beforeAll(() =>
  run(
    root,
    'npm',
    'pack',
    '--workspaces',
    '--include-workspace-root',
    '--ignore-scripts',
    '--pack-destination',
    temporary
  )
)
afterAll(() => rmSync(temporary, {recursive: true, force: true}))

describe.each([
  ['tarballs', '', async () => names.map(tarball)],
  ['git', `${manifest.name}/`, async () => [await createRepository()]]
])('installed from %s', (name, prefix, specifiers) => {
  let project
  beforeAll(async () => {
    project = await install(name, ...(await specifiers()), ...hosts)
  })

  test('none of our packages comes from the registry', () => {
    const {packages} = JSON.parse(readFileSync(join(project.cwd, 'package-lock.json'), 'utf8'))
    const ours = Object.entries(packages).filter(([path]) => names.includes(path.split('node_modules/').at(-1)))
    expect(ours.length).toBe(prefix ? 0 : names.length)
    expect(ours.filter(([, {resolved}]) => !resolved?.startsWith('file:'))).toEqual([])

    // With tarballs, npm looks up a dependency whose tarball comes later in the alphabet, and then uses the tarball.
    const unexpected = prefix ? names : names.filter((name) => !lookedUpEarly.includes(name))
    expect(project.asked).toContain('remark-parse')
    expect(project.asked.filter((asked) => asked === manifest.name || unexpected.includes(asked))).toEqual([])
  })

  test('`npm ci` accepts the lock file', async () => {
    await run(project.cwd, 'npm', 'ci', '--prefer-offline')
    expect(existsSync(join(project.cwd, 'node_modules/.bin/checklist'))).toBe(true)
  })

  test('a strict TypeScript program sees the nodes and `file.data`, and runs', async () => {
    const consumer = readFileSync(new URL('consumer.ts.txt', import.meta.url), 'utf8').replaceAll('~/', prefix)
    writeFileSync(
      join(project.cwd, 'main.ts'),
      prefix
        ? consumer.replace(
            '[remarkChecklist, remarkChecklistJson, remarkChecklistToc]',
            `(await import('${manifest.name}')).default`
          )
        : consumer
    )
    await run(project.cwd, tool('tsc'), 'main.ts', '--strict', '--module', 'nodenext', '--target', 'es2022')
    const {stdout} = await run(project.cwd, 'node', 'main.js')
    expect(JSON.parse(stdout)).toEqual({
      keys: ['assignee', 'due'],
      assignee: 'ana@example.com',
      percent: 50,
      progress: true,
      problems: [],
      edited: '- [x] a'
    })
  })

  // A program of its own, as the types of Sätteri need those of Node, and ours must not.
  test('one that uses Sätteri sees the data, and runs', async () => {
    const consumer = readFileSync(new URL('satteri-consumer.ts.txt', import.meta.url), 'utf8')
    writeFileSync(join(project.cwd, 'site.ts'), consumer.replaceAll('~/', prefix))
    const flags = ['--strict', '--module', 'nodenext', '--target', 'es2022', '--types', 'node']
    await run(project.cwd, tool('tsc'), 'site.ts', ...flags)
    expect(JSON.parse((await run(project.cwd, 'node', 'site.js')).stdout)).toEqual({tags: ['trip'], progress: true})
  })

  testLinters(() => project.cwd, prefix)

  test('one that loads a project gets its rows and views, with the native parser', async () => {
    const consumer = readFileSync(new URL('project-consumer.ts.txt', import.meta.url), 'utf8')
    writeFileSync(join(project.cwd, 'project.ts'), consumer.replaceAll('~/', prefix))
    const flags = ['--strict', '--module', 'nodenext', '--target', 'es2022', '--types', 'node']
    await run(project.cwd, tool('tsc'), 'project.ts', ...flags)
    expect(JSON.parse((await run(project.cwd, 'node', 'project.js')).stdout)).toEqual({
      texts: ['Pack', 'Send'],
      changed: false,
      native: true,
      views: ['div', 'flowchart', 'BEGIN:VCALENDAR'],
      link: 'href="/plan/#ship"'
    })
  })

  test('the stylesheet is there', async () => {
    const {stdout} = await run(
      project.cwd,
      'node',
      '-p',
      `fs.readFileSync(require.resolve('${prefix || 'rehype-checklist/'}style.css'), 'utf8')`
    )
    expect(stdout).toContain('.checklist-badge')
  })

  test('each command runs, with the native parser', async () => {
    writeFileSync(
      join(project.cwd, 'spy.cjs'),
      "const {dlopen} = process\nprocess.dlopen = (...all) => { dlopen(...all); console.error('native') }"
    )
    const bin = join(project.cwd, 'node_modules/.bin/checklist')
    expect((await run(project.cwd, 'node', '--require', './spy.cjs', bin, 'list', 'plan.md')).stderr).toBe('native\n')

    const outputs = {
      'json plan.md': '"assignee": "ana@example.com"',
      'markdown plan.md': '- [x] Pack',
      'tick plan.md': '-- Ship',
      'html plan.md': '.checklist-badge',
      'status p*.md': '1/2 (50%)',
      'dashboard plan.md': '1/2 done',
      'graph plan.md': 'flowchart',
      'ical plan.md': 'BEGIN:VCALENDAR',
      'add plan.md More --dry-run': '+- [ ] More',
      'set plan.md:6 --priority 1 --dry-run': '[pri:1]',
      'undo plan.md:5 --dry-run': '+- [ ] Pack',
      'done plan.md:6': '[x] Send',
      'summary plan.md': 'Total: 2/2'
    }
    for (const [command, output] of Object.entries(outputs))
      expect((await run(project.cwd, bin, ...command.split(' '))).stdout).toContain(output)
    expect(await run(project.cwd, bin, 'check', '.', '--require-done')).toEqual({stdout: '', stderr: ''})
    expect((await run(project.cwd, bin, 'init')).stdout).toContain('Wrote checklist.config.json')
  })
})

describe('other package managers', () => {
  const tools = join(temporary, 'tools')
  const managers = {
    npm: ['npm'],
    pnpm: [join(tools, 'node_modules/.bin/pnpm')],
    'Yarn 1': ['node', join(tools, 'node_modules/yarn/bin/yarn.js')],
    'Yarn 4': ['node', join(tools, 'node_modules/@yarnpkg/cli-dist/bin/yarn.js')],
    Bun: [join(tools, 'node_modules/.bin/bun')]
  }
  let variables

  beforeAll(async () => {
    const dependencies = {pnpm: '12.30.1', yarn: '1.22.22', '@yarnpkg/cli-dist': '4.18.1', bun: '1.5.0'}
    mkdirSync(tools)
    // These two put their binary in place with an install script.
    writeFileSync(join(tools, 'package.json'), JSON.stringify({dependencies, allowScripts: {bun: true, pnpm: true}}))
    await run(tools, 'npm', 'install', '--prefer-offline')
    const registry = (await run(tools, 'npm', 'config', 'get', 'registry')).stdout.trim()
    variables = ['npm_config_registry', 'YARN_NPM_REGISTRY_SERVER'].map((name) => `${name}=${registry}`)
  })

  /** Returns a function that runs the package manager in a new project. */
  function start(name, folder, prefix) {
    const cwd = join(temporary, folder)
    const scripts = {
      tasks: 'checklist list plan.md',
      page: 'checklist html plan.md --persist',
      main: 'node --require ./spy.cjs main.js'
    }
    const files = {
      'package.json': JSON.stringify({type: 'module', private: true, scripts}),
      '.yarnrc.yml': 'nodeLinker: node-modules\n',
      'plan.md': '- [ ] Send [dd:2027-03-01]\n\n> [!TIP]\n> Ask first.\n',
      'spy.cjs': "const {dlopen} = process\nprocess.dlopen = (...all) => { dlopen(...all); console.log('native') }",
      'main.js': `import {loadProject} from '${prefix}checklist-project'
        import checklist from '${prefix}checklist-site/rspress'
        import {readFileSync} from 'node:fs'
        console.log(loadProject().tasks[0].due, readFileSync(checklist().globalStyles, 'utf8').includes('.checklist'))`
    }
    mkdirSync(cwd)
    for (const [path, content] of Object.entries(files)) writeFileSync(join(cwd, path), content)
    const own = name === 'Yarn 1' ? [variables[0].replace('npm_config_registry', 'YARN_REGISTRY')] : []
    return {cwd, manage: (...parameters) => run(cwd, 'env', ...variables, ...own, ...managers[name], ...parameters)}
  }

  async function expectWorking(manage) {
    expect((await manage('run', 'tasks')).stdout).toContain('plan.md:1 [ ] Send')
    expect((await manage('run', 'page')).stdout).toMatch(/class="markdown-alert .*localStorage/s)
    expect((await manage('run', 'main')).stdout).toContain('native\n2027-03-01 true')
  }

  test.each(Object.keys(managers))(
    '%s installs the tarball of the package that contains all the others',
    async (name) => {
      const {manage} = start(name, `one-${name.replace(' ', '')}`, `${manifest.name}/`)
      await manage('add', `${manifest.name}@file:${tarball(manifest.name)}`)
      await expectWorking(manage)
    }
  )

  test('pnpm installs the separate tarballs with the recipe of the README', async () => {
    const {cwd, manage} = start('pnpm', 'separate-pnpm', '')
    const folder = join(temporary, 'clone')
    mkdirSync(folder)
    for (const name of names) cpSync(tarball(name), join(folder, basename(tarball(name))))
    const recipe = /```sh\n([^`]*pnpm-workspace[^`]*)```/.exec(readFileSync(join(root, 'README.md'), 'utf8'))[1]
    const path = `PATH=${dirname(managers.pnpm[0])}${delimiter}${env.PATH}`
    await run(cwd, 'env', ...variables, path, 'sh', '-ec', recipe.replaceAll('/path/to/clone', folder))
    await expectWorking(manage)
    const lock = readFileSync(join(cwd, 'pnpm-lock.yaml'), 'utf8')
    expect(names.filter((name) => new RegExp(`^  ${name}@(?!file:)`, 'm').test(lock))).toEqual([])
  })
})

test('the first step of the tutorial installs a command that passes the steps of its workflow', async () => {
  const tutorial = readFileSync(join(root, 'docs/tutorial.md'), 'utf8')
  const setup = /^```sh\n([^`]*)/m.exec(tutorial)[1].replace('git+file:///path/to/clone', await createRepository())
  const plan = /^```markdown file=plan.md\n([^`]*)/m.exec(tutorial)[1]
  const steps = tutorial.match(/(?<=- run: ).*/g)
  const script = [setup, 'printf %s "$1" > plan.md', 'checklist init', ...steps, 'checklist list --ready'].join('\n')
  const {stdout} = await run(temporary, 'env', 'npm_config_prefer_offline=true', 'sh', '-ec', script, 'sh', plan)
  expect([steps.length, stdout]).toEqual([2, expect.stringContaining('plan.md:4 [ ] Write the copy')])
})

test('the command runs without its optional native parser', async () => {
  const {cwd} = await install('plain', '--omit=optional', ...names.map(tarball))
  expect(existsSync(join(cwd, 'node_modules/satteri'))).toBe(false)
  writeFileSync(join(cwd, 'a.mdx'), '---\ntitle: T\n---\n\n<A>\n  - [x] a\n</A>\n')
  expect(JSON.parse((await run(cwd, join(cwd, 'node_modules/.bin/checklist'), 'json', 'a.mdx')).stdout)).toMatchObject([
    {title: 'T', items: [{done: true}]}
  ])
})

// Each tool ends with a status other than 0 where it finds a fault, and `run` then throws.
describe('packages', () => {
  const attw = (file) =>
    run(
      temporary,
      tool('attw'),
      file,
      '--profile',
      'esm-only',
      '--no-definitely-typed',
      '--exclude-entrypoints',
      'style.css',
      'page.css'
    )

  test.each(names)('publint passes %s', async (name) => {
    expect((await run(temporary, tool('publint'), 'run', tarball(name), '--strict')).stdout).toContain('All good')
  })

  test.each(libraries)('are-the-types-wrong passes %s', async (name) => {
    expect((await attw(tarball(name))).stdout).toContain('🟢 (ESM)')
  })

  test('both pass the suite, as a git install leaves it', async () => {
    const folder = join(temporary, 'git/node_modules', manifest.name)
    expect((await run(temporary, tool('publint'), 'run', folder, '--strict', '--pack', 'false')).stdout).toContain(
      'All good'
    )
    await run(temporary, 'tar', '-czf', 'suite.tgz', '-C', dirname(folder), manifest.name)
    expect((await attw('suite.tgz')).stdout).toContain('🟢 (ESM)')
  })
})
