import {readFileSync} from 'node:fs'
import {expect, test} from 'vitest'

// Docusaurus rewrites `:is()` for older browsers, and prints a warning in each build for one that it cannot rewrite.
test('the stylesheet has no combinator inside `:is()`', () => {
  const styles = readFileSync(new URL('../../packages/rehype-checklist/style.css', import.meta.url), 'utf8')
  expect(styles.match(/:is\([^()]*[>+~][^()]*\)/g)).toBe(null)
})
