import {join} from 'node:path'

/** A Docusaurus plugin that compiles every doc again in each build, and whenever a file changes in `docusaurus start`. */
export default function freshPages({siteDir}) {
  const rule = {test: /\.mdx?$/, include: join(siteDir, 'docs'), loader: join(siteDir, 'src/no-cache.cjs')}
  return {name: 'fresh-pages', configureWebpack: () => ({module: {rules: [rule]}})}
}
