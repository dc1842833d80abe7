import {bundleSize} from '../bundle.js'
import {row, table} from '../measure.js'

const plugins = ['remark-checklist', 'remark-checklist-json', 'remark-checklist-toc', 'rehype-checklist']
const pipeline = ['remark-parse', 'remark-gfm', 'remark-rehype']
const kilobytes = (size) => `${(size / 1000).toFixed(1)} kB`

export default async function bundle() {
  table('The four plugins for a browser, minified and gzipped', 'Bundle', 'Size')
  row('Alone', kilobytes(await bundleSize(plugins)))
  row(
    `Added to ${pipeline.join(', ')}`,
    kilobytes((await bundleSize([...pipeline, ...plugins])) - (await bundleSize(pipeline)))
  )
}
