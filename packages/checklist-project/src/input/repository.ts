import {readFileSync, statSync} from 'node:fs'
import {homedir} from 'node:os'
import {dirname, join, resolve, sep} from 'node:path'
import onDemand from '../base/on-demand.cjs'

export interface Repository {
  /** The ignore rules of the user and of `.git/info/exclude`, in that order. */
  excludes: string
  ignoreCase: boolean
  /** Whether git tracks this file, or something in this folder. */
  tracks(path: string): boolean
}

/** Where git is missing or refuses the repository, its settings are the defaults and nothing counts as tracked. */
export function openRepository(root: string): Repository {
  const settings = new Map(
    git(root, ['config', '-z', '--get-regexp', '^core\\.(excludesfile|ignorecase)$']).map((entry) => {
      const [key, value = 'true'] = entry.split('\n')
      return [key, value]
    })
  )
  const userExcludes =
    settings.get('core.excludesfile')?.replace(/^~(?=\/)/, homedir) ??
    join(process.env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'git', 'ignore')
  const ignoreCase = /^(?:true|yes|on|1)$/i.test(settings.get('core.ignorecase') ?? '')
  // On macOS, git and the disk can store the accents of a name in different Unicode forms.
  const keyOf = (path: string): string => (ignoreCase ? path.normalize().toLowerCase() : path)
  let tracked: Set<string> | undefined

  function listTracked(): Set<string> {
    const paths = new Set([keyOf(root)])
    const prefix = join(root, sep)
    for (const name of git(root, ['ls-files', '-z', '--cached'])) {
      for (let path = keyOf(prefix + name.replaceAll('/', sep)); !paths.has(path); path = dirname(path)) paths.add(path)
    }
    return paths
  }

  return {
    excludes: [resolve(root, userExcludes), join(findGitFolder(root), 'info', 'exclude')].map(readIfAble).join('\n'),
    ignoreCase,
    tracks(path) {
      tracked ??= listTracked()
      return tracked.has(keyOf(path))
    }
  }
}

/** The text of a regular file, or else nothing. */
export function readIfAble(path: string): string {
  try {
    return statSync(path).isFile() ? readFileSync(path, 'utf8').replace(/^\uFEFF/, '') : ''
  } catch {
    return ''
  }
}

/** In a submodule or a linked worktree, `.git` is a file with the path of the real git folder. */
function findGitFolder(root: string): string {
  const own = resolve(root, /^gitdir: (.+)/.exec(readIfAble(join(root, '.git')))?.[1] ?? '.git')
  return resolve(own, readIfAble(join(own, 'commondir')).trim())
}

/** Run git, and return the entries that it prints. The repository may be untrusted, so no program that its config names may run. */
function git(root: string, args: readonly string[]): string[] {
  const {spawnSync} = onDemand.childProcess()
  // In a git hook, these variables name the hook's repository, which need not be this one.
  const {GIT_DIR, GIT_WORK_TREE, GIT_INDEX_FILE, GIT_COMMON_DIR, ...env} = process.env
  const {status, stdout} = spawnSync(
    'git',
    ['-C', root, '--no-pager', '-c', 'core.fsmonitor=', '-c', 'core.hooksPath=/dev/null', ...args],
    {
      // Windows looks for a program in the working folder first.
      cwd: dirname(process.execPath),
      // A partial clone would fetch missing objects, and for that run commands from its config.
      env: {...env, GIT_ALLOW_PROTOCOL: '', GIT_NO_LAZY_FETCH: '1', GIT_OPTIONAL_LOCKS: '0'},
      stdio: ['ignore', 'pipe', 'ignore'],
      encoding: 'utf8',
      maxBuffer: Number.POSITIVE_INFINITY,
      timeout: 30_000,
      windowsHide: true
    }
  )
  return status === 0 ? stdout.split('\0').slice(0, -1) : []
}
