import {existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync} from 'node:fs'
import {join} from 'node:path'
import {fileURLToPath} from 'node:url'
import {toDigests} from '../site/digests.js'
import type {Site} from '../site/site.js'
import loader from './loader.cjs'

// A bundler compiles a page again when a file changes that the page depends on. So each page depends on a file that holds its digest.

export function writeStamps(site: Site, folder: string): void {
  const {byPath, other} = toDigests(site)
  const stamps = new Map(
    [...byPath, ['', other] as const].map(([path, digest]) => [loader.stampOf(folder, path), digest])
  )
  mkdirSync(folder, {recursive: true})
  for (const name of readdirSync(folder)) if (!stamps.has(join(folder, name))) rmSync(join(folder, name))
  for (const [path, digest] of stamps)
    if (!existsSync(path) || readFileSync(path, 'utf8') !== digest) writeFileSync(path, digest)
}

/** The rule has no `test`, as Docusaurus would take it for one that compiles Markdown. */
export function stampRule(folder: string): {
  resource: RegExp
  enforce: 'pre'
  loader: string
  options: {folder: string}
} {
  return {
    resource: /\.mdx?$/i,
    enforce: 'pre',
    loader: fileURLToPath(new URL('loader.cjs', import.meta.url)),
    options: {folder}
  }
}
