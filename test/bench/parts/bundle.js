import {bundleSize} from '../bundle.js'
import {row, table} from '../measure.js'

const pipeline = ['remark-parse', 'remark-gfm', 'remark-rehype']
const bundles = [
  ['remark-checklist/core', 'rehype-checklist/core'],
  ['remark-checklist', 'rehype-checklist'],
  ['remark-checklist', 'remark-checklist-json', 'remark-checklist-toc', 'rehype-checklist']
]

export default async function bundle() {
  table(`What the plugins add to ${pipeline.join(', ')} in a browser, minified and gzipped`, 'Plugins', 'Size')
  const base = await bundleSize(pipeline)
  for (const plugins of bundles)
    row(plugins.join(', '), `${(((await bundleSize([...pipeline, ...plugins])) - base) / 1000).toFixed(1)} kB`)
}
