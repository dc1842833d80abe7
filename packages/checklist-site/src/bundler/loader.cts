import crypto = require('node:crypto')
import fs = require('node:fs')
import path = require('node:path')

interface Context {
  resourcePath: string
  getOptions(): {folder: string}
  addDependency(path: string): void
}

/** A loader for webpack and Rspack that makes a page depend on its stamp. See `stamps.ts`. */
function loader(this: Context, source: string): string {
  const {folder} = this.getOptions()
  const own = loader.stampOf(folder, this.resourcePath)
  this.addDependency(fs.existsSync(own) ? own : loader.stampOf(folder, ''))
  return source
}

/** The empty path has the stamp for all files that have none. */
loader.stampOf = (folder: string, page: string): string =>
  path.join(folder, crypto.createHash('sha256').update(page).digest('hex').slice(0, 32))

export = loader
