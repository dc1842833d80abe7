import {bundleSize} from '../bundle.js'

export default async function bundle() {
  const size = await bundleSize([
    'remark-checklist',
    'remark-checklist-json',
    'remark-checklist-toc',
    'rehype-checklist'
  ])
  console.log(`\nThe four plugins for a browser, minified and gzipped: ${(size / 1000).toFixed(1)} kB`)
}
