import {existsSync, readdirSync, readFileSync} from 'node:fs'

const folder = new URL('../../packages/', import.meta.url)

/** The names of our packages, without the one that contains them all. */
export const packages = readdirSync(folder).filter((name) => existsSync(new URL(`${name}/package.json`, folder)))

/** With no name, the manifest of the package that contains them all. */
export function manifestOf(name = '..') {
  return JSON.parse(readFileSync(new URL(`${name}/package.json`, folder), 'utf8'))
}
