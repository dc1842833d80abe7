import {fileURLToPath} from 'node:url'
import {gzipSync} from 'node:zlib'
import {build} from 'rolldown'

/** The bytes of some packages as one minified and gzipped module for a browser. */
export async function bundleSize(names) {
  const entry = {
    name: 'entry',
    resolveId: (id) => (id === 'entry' ? id : undefined),
    load: (id) =>
      id === 'entry'
        ? names.map((name, index) => `export {default as plugin${index}} from '${name}'`).join('\n')
        : undefined
  }
  const cwd = fileURLToPath(new URL('../..', import.meta.url))
  const {output} = await build({
    input: 'entry',
    cwd,
    platform: 'browser',
    plugins: [entry],
    write: false,
    output: {minify: true}
  })
  return gzipSync(output[0].code).length
}
