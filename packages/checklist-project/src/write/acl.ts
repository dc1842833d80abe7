// Node can neither read nor set an access control list (ACL), so `ls` is asked whether a file has one, and `cp -p` copies it.

import type {SpawnSyncReturns} from 'node:child_process'
import {dirname} from 'node:path'

/** `ls -l` puts `+` after the mode of a file with an ACL. On macOS, `@` for extended attributes can take its place. */
const marked = /^\S{10}[+@]/m

/**
 * Give a new file the ACL of the file that it will replace, or none if that has none, though the folder has a default.
 * This overwrites the content of the new file.
 *
 * @throws If there is an ACL and it cannot be copied. Without it, the group would get all the rights that any entry had.
 */
export function copyAcl(from: string, to: string): void {
  if (!hasAcl('-ldn', from, to)) return
  const {status, stderr, error} = run('cp', ['-p', '--', from, to])
  if (status !== 0 || hasAcl('-ldn', from) !== hasAcl('-ldn', to))
    throw new Error(
      `Cannot keep its access control list: ${error?.message ?? (stderr.trim() || '`cp -p` does not copy it')}`
    )
}

/** Whether a folder, or anything in it, has an ACL. Asking once is much faster than asking for each of many files. */
export function holdsAcl(folder: string): boolean {
  return hasAcl('-laRn', folder)
}

/** Returns a test that is `false` for those of some files that surely have no ACL, and get none from their folder. */
export function createAclTest(paths: readonly string[]): (path: string) => boolean {
  const all = process.platform === 'win32' ? [] : [...new Set(paths.flatMap((path) => [path, dirname(path)]))]
  const lines: string[] = []
  // The length of a command line is limited.
  for (let start = 0; start < all.length; start += 200) {
    const {stdout} = run('ls', ['-ldn', '--', ...all.slice(start, start + 200)])
    lines.push(...(stdout ?? '').split('\n').filter((line) => marked.test(line)))
  }
  // `ls` may spell other characters differently.
  const isMarked = (path: string): boolean => lines.some((line) => /[^ -~]/.test(path) || line.endsWith(path))
  return (path) => isMarked(path) || isMarked(dirname(path))
}

function hasAcl(flags: string, ...paths: string[]): boolean {
  return process.platform !== 'win32' && marked.test(run('ls', [flags, '--', ...paths]).stdout ?? '')
}

function run(program: string, args: string[]): SpawnSyncReturns<string> {
  return process.getBuiltinModule('node:child_process').spawnSync(program, args, {
    // The programs of the system come first, so that none from a project's `node_modules/.bin` runs.
    env: {PATH: `/usr/bin:/bin:${process.env.PATH ?? ''}`, LC_ALL: 'C'},
    stdio: ['ignore', 'pipe', 'pipe'],
    encoding: 'utf8',
    maxBuffer: Number.POSITIVE_INFINITY
  })
}
