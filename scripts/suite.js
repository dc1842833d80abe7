// Makes the root package contain all the others. None of our names is ours in a registry, so it must not depend on them.
// Their files are copied, and each import of one by another becomes a relative path. No other code is changed.
import {cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync} from 'node:fs'
import {posix} from 'node:path'

const output = 'packages/suite/bundle'
const manifests = new Map(
  readdirSync('packages')
    .filter((name) => existsSync(`packages/${name}/package.json`))
    .map((name) => [name, JSON.parse(readFileSync(`packages/${name}/package.json`, 'utf8'))])
)
const imports = /(?<=\bfrom ?|\bimport ?\(?|\brequire\(|\.resolve\()(['"`])([\w-]+)(\/[^'"`]+)?\1/g

/** The file that an import means, from the folder of its package. */
function locate({exports}, subpath) {
  const pattern = Object.keys(exports).find((key) => key.endsWith('*') && subpath.startsWith(key.slice(0, -1)))
  return exports[subpath] ?? (pattern ? exports[pattern].replace('*', subpath.slice(pattern.length - 1)) : subpath)
}

rmSync(output, {recursive: true, force: true})
cpSync('packages/suite/dist', `${output}/preset`, {recursive: true})
for (const [name, {files, type, version, sideEffects}] of manifests) {
  for (const file of files) cpSync(`packages/${name}/${file}`, `${output}/${name}/${file}`, {recursive: true})
  writeFileSync(`${output}/${name}/package.json`, JSON.stringify({type, version, sideEffects}))
}

for (const name of readdirSync(output, {recursive: true}).filter((each) => /\.c?[jt]s$/.test(each))) {
  const path = `${output}/${name.replaceAll('\\', '/')}`
  const code = readFileSync(path, 'utf8').replace(imports, (whole, mark, owner, subpath = '') => {
    if (!manifests.has(owner)) return whole
    if (subpath.includes('${')) throw new Error(`Cannot tell which file ${whole} means in ${path}`)
    const target = posix.join(output, owner, locate(manifests.get(owner), `.${subpath}`))
    return mark + posix.relative(posix.dirname(path), target) + mark
  })
  writeFileSync(path, code)
}
