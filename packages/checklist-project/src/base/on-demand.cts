// Most runs need none of these libraries, and each takes longer to load than a small folder takes to read.
// `loadProject` is synchronous, so they are loaded with `require`, which is why this file is CommonJS.

export = {
  childProcess: (): typeof import('node:child_process') => require('node:child_process'),
  crypto: (): typeof import('node:crypto') => require('node:crypto'),
  /** `scripts/build-id.js` writes this file. */
  buildId: (): string => require('./build-id.json'),
  v8: (): typeof import('node:v8') => require('node:v8'),
  encodings: (): typeof import('@exodus/bytes/encoding.js') => require('@exodus/bytes/encoding.js'),
  jsonc: (): typeof import('jsonc-parser') => require('jsonc-parser'),
  picomatch: (): typeof import('picomatch') => require('picomatch'),
  tinyglobby: (): typeof import('tinyglobby') => require('tinyglobby'),
  satteri: (): typeof import('./satteri.js') => require('./satteri.js'),
  unified: (): typeof import('unified') => require('unified'),
  remarkParse: (): typeof import('remark-parse') => require('remark-parse'),
  remarkGfm: (): typeof import('remark-gfm') => require('remark-gfm'),
  remarkFrontmatter: (): typeof import('remark-frontmatter') => require('remark-frontmatter'),
  remarkMdx: (): typeof import('remark-mdx') => require('remark-mdx')
}
